// Any bytes give an Error, or cells whose bounds are in order.

#include <cstdint>
#include <cstdlib>

#include "encode/files/tables/reader.hpp"
#include "encode/files/text_input.hpp"
#include "solver/error.hpp"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer fixes the name.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace zsolve;
  // The length picks the options, so that a seed is an ordinary file.
  TableReadOptions options{.terms = Terms{.excess = static_cast<int>(size % 2)}};
  if (size % 3 == 0) options.entries = Meaning::kUpper;
  try {
    const std::string text = decode_text({reinterpret_cast<const char*>(data), size});
    for (const TableEntry& entry : read_table_text(text, options).entries) {
      if (entry.upper && entry.lower.value_or(0) > *entry.upper) std::abort();
    }
  } catch (const Error&) {
    return 0;
  }
  return 0;
}
