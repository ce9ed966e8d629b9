#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "tools/zcheck/base/problem.hpp"

namespace zcheck {

/// The content of a store's records, as docs/certificates.md describes it.
/// Parsing checks types, sizes and ranges, and none of the mathematics.

struct Dependency {
  Cell cell;
  std::int64_t upper = 0;
  bool assumed = false;
};

struct Root {
  std::string leaf;
  bool transposed = false;
  std::vector<int> row_ranks;  ///< Empty, or a permutation.
};

struct Image {
  int source = 0;
  bool transposed = false;
  std::vector<int> rows, cols;
};

struct Claim {
  std::string kind;  ///< lower, upper or classes.
  Cell cell;
  std::int64_t value = 0;
  std::string argument;  ///< "matrix" for a lower bound and "search" for classes.
  std::vector<Dependency> dependencies;
  std::vector<Matrix> matrices;  ///< The witness, or the classes.
  std::vector<Image> images;

  std::string search;
  bool plain = false;
  std::vector<Sums> cases;
  std::vector<Root> roots;  ///< One for each case.
};

struct Child {
  std::string leaf;
  Clause cube;  ///< Sorted, with no repeats.
};

struct Leaf {
  Clause cube;  ///< Sorted, with no repeats.
  std::vector<Child> children;
  std::vector<Matrix> solutions;
  std::string proof;
  Without without;
};

/// Each takes a record's JSON object, and throws Failure if it is malformed.
Claim parse_claim(const std::string& text);
Leaf parse_leaf(const std::string& text, const Cell& cell);

}  // namespace zcheck
