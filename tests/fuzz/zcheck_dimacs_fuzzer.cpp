// A DIMACS formula, then a '|', then a DRAT proof in text or binary. Either may be compressed.
#include <algorithm>
#include <cstdint>
#include <sstream>

#include "tools/zcheck/drat/drat.hpp"
#include "tools/zcheck/drat/proof_reader.hpp"
#include "tools/zcheck/store/user_file.hpp"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer fixes the name.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  constexpr int variables = 1000;  // More only cost time.
  constexpr std::uint64_t memory = 1 << 26;
  const std::uint8_t* const end = data + size;
  const std::uint8_t* const bar = std::find(data, end, '|');
  std::istringstream cnf_stream(std::string(data, bar));
  std::istringstream proof_stream(std::string(bar == end ? end : bar + 1, end));
  try {
    zcheck::UserFile cnf(cnf_stream, zcheck::UserFile::Content::text, memory);
    zcheck::UserFile proof(proof_stream, zcheck::UserFile::Content::proof, memory);
    zcheck::Formula formula;
    zcheck::read_dimacs(cnf.input(), [&](const zcheck::Clause& clause) {
      const auto small = [](zcheck::Literal literal) { return literal / 2 <= variables; };
      if (std::all_of(clause.begin(), clause.end(), small)) formula.add(clause);
    });
    zcheck::check_drat(formula, proof.input(), variables);
    proof.finish();
  } catch (const std::runtime_error&) {  // A Failure, or a UsageError for a format that is refused.
    return 0;
  }
  return 0;
}
