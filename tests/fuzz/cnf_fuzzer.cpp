// Any bytes are either refused with an Error, or are a formula that the solver can take.

#include <cstdint>
#include <cstdlib>

#include "encode/files/compression.hpp"
#include "encode/files/sat/reader.hpp"
#include "encode/formula_solver.hpp"
#include "solver/error.hpp"

namespace {

constexpr std::size_t kMaxUnpackedBytes = 1 << 16;
constexpr int kMaxSolvedVariables = 200;
constexpr std::uint64_t kMaxConflicts = 200;

void read_and_solve(std::string_view bytes, zsolve::HeaderCheck check) {
  using namespace zsolve;
  SatFormula formula;
  try {
    formula = parse_sat_formula(unpack(std::string(bytes), kMaxUnpackedBytes).bytes, check);
  } catch (const Error&) {
    return;
  }
  if (formula.variables > kMaxSolvedVariables) return;
  // Each run checks its own model, so an answer that differs exposes a false refutation.
  const Status first = solve_sat_formula(formula, {}, {kMaxConflicts}).status;
  const SolverOptions other{.initial_phase = true, .activity = false, .reduction_interval = 1};
  const Status second = solve_sat_formula(formula, other, {kMaxConflicts}).status;
  if (first != second && first != Status::kUnknown && second != Status::kUnknown) std::abort();
}

}  // namespace

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer fixes the name.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string_view bytes(reinterpret_cast<const char*>(data), size);
  read_and_solve(bytes, zsolve::HeaderCheck::kStrict);
  read_and_solve(bytes, zsolve::HeaderCheck::kRelaxed);
  return 0;
}
