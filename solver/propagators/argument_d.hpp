#pragma once

#include <array>
#include <vector>

#include "solver/propagators/cell_propagator.hpp"

// Argument D for a set T of t < a rows: at most b-1 columns hold T and any a-t other rows, so over
// the columns that hold T, the sum of C(c_j - t, a - t) is at most (b-1) C(m-t, a-t). Both classes
// take each column sum c_j at its least, and work on the columns too when given that side.

namespace zsolve {

/// The terms and the limit of argument D for sets of `size` lines.
struct CountingTerms {
  CountingTerms(const Shape& shape, LineSide side, int size);
  std::int64_t load(Mask places) const;

  std::array<std::int64_t, 64> weights{};
  std::int64_t capacity = 0;
};

/// For single lines. A line must reach its least sum, at best with its lightest open cells, so
/// zeros count as well and ones can be implied.
class ArgumentDOnLines final : public CellPropagator {
 public:
  ArgumentDOnLines(Board& board, LineSide side);

  std::string_view name() const override { return "argument-d-lines"; }
  void explain(const Trail& trail, const Inference& inference, Explanation& out) override;

 private:
  bool on_cell(Trail& trail, Cell cell, bool value) override;

  LineSide side_;
  CountingTerms terms_;
  std::vector<int> lightest_first_;
};

/// For sets of two or more lines.
class ArgumentDOnSets final : public CellPropagator {
 public:
  ArgumentDOnSets(Board& board, LineSide side);

  std::string_view name() const override { return "argument-d-sets"; }
  void explain(const Trail& trail, const Inference& inference, Explanation& out) override;

 private:
  bool on_cell(Trail& trail, Cell cell, bool value) override;
  bool extend(Trail& trail, Mask lines, Mask shared, Mask choices);
  bool limit(Trail& trail, Mask lines, Mask shared);

  LineSide side_;
  std::vector<CountingTerms> terms_;  // By the size of the set.
};

}  // namespace zsolve
