#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "encode/problem.hpp"
#include "encode/smaller_bounds.hpp"
#include "solver/propagators/shape.hpp"

namespace zsolve {

/// The matrices that a catalogue lists. Their rows are called points and their columns blocks.
struct ProjectionKind {
  Problem problem;
  int least_ones = 0;
  int least_row_sum = 0;

  /// AxB-MxN-ONES-SUM
  std::string name() const;
  static std::optional<ProjectionKind> named(const std::string& name);
  /// Whether a catalogue of this kind holds all that one of `other` does.
  bool includes(const ProjectionKind& other) const {
    return problem == other.problem && least_ones <= other.least_ones &&
           least_row_sum <= other.least_row_sum;
  }
  auto operator<=>(const ProjectionKind&) const = default;
};

/// What follows from marking a column of greatest score, as docs/marks.md derives it.
class Marking {
 public:
  static constexpr int kMaxTwiceBeta = 128;

  /// Whether a column can be marked, with the problem as the search sees it.
  static bool applies_to(const Problem& seen) { return seen.a >= 2 && seen.b >= 2 && seen.n >= 2; }

  /// With `transposed`, a row of the problem is marked.
  Marking(const Problem& problem, int ones, const SmallerBounds& bounds, bool transposed,
          int twice_beta);

  /// One for each number of rows that the marked column can hold.
  std::vector<ProjectionKind> kinds() const;
  /// The case whose first rows are the marked column and then these blocks on `points` points.
  /// Nothing if counting rules it out.
  std::optional<Shape> completion(int points, std::span<const Mask> blocks) const;

 private:
  bool allows(int rows, int weight, int squares) const;

  Shape whole_;  // The sizes and the smaller bounds alone.
  int twice_beta_;
};

}  // namespace zsolve
