#include <cstdio>

#include "cross_cut.hpp"
#include "encode/native_case.hpp"
#include "solver/harness.hpp"

int main() {
  using namespace zsolve;
  const Problem problem{2, 2, 4, 4};
  const Case sums{std::vector(4, Interval{0, 3}), std::vector(4, Interval{0, 3})};
  const Shape shape = make_shape(problem, 9, sums, SmallerBounds(problem, {{3, 3, 6}}));
  const auto make = [&] {
    PropagatorList list;
    list.push_back(std::make_unique<Board>(shape));
    list.push_back(std::make_unique<CrossCut>(static_cast<Board&>(*list[0])));
    return list;
  };
  // No matrix with 9 ones and no minor has a full line, so the sums need no test.
  const auto holds = [&](Mask cells) {
    const std::vector<Mask> rows{cells & 15, cells >> 4 & 15, cells >> 8 & 15, cells >> 12};
    return count_bits(cells) == 9 && is_admissible(Matrix::from_masks(rows, 4), problem);
  };
  const HarnessReport report = check_propagators({16, make, holds}, {.require_rejection = false});
  std::puts(report.text().c_str());
  return report.passed() && report.implications > 0 ? 0 : 1;
}
