#pragma once

#include <compare>
#include <vector>

#include "encode/problem.hpp"

namespace zsolve {

/// An upper bound on z_{a,b}(m,n) for a smaller matrix with the same minor.
struct Dependency {
  int m = 0;
  int n = 0;
  int upper = 0;
  bool assumed = false;  ///< Taken from an assumed table rather than from a certificate.

  auto operator<=>(const Dependency&) const = default;
};

/// The bounds on proper submatrices that argument I may use for one problem.
class SmallerBounds {
 public:
  /// Every dependency must fit inside `problem` and differ from it in size.
  SmallerBounds(const Problem& problem, std::vector<Dependency> dependencies)
      : stride_(problem.n + 1), dependencies_(std::move(dependencies)) {
    for (int rows = 0; rows <= problem.m; ++rows) {
      for (int cols = 0; cols <= problem.n; ++cols) upper_.push_back(rows * cols);
    }
    for (const Dependency& known : dependencies_) {
      int& upper = upper_.at(known.m * stride_ + known.n);
      if (known.upper < upper) upper = known.upper;
    }
  }

  /// The listed bound for that size, or the number of its cells.
  int upper(int rows, int cols) const { return upper_[rows * stride_ + cols]; }
  const std::vector<Dependency>& dependencies() const { return dependencies_; }

 private:
  int stride_;
  std::vector<Dependency> dependencies_;
  std::vector<int> upper_;
};

}  // namespace zsolve
