#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "tools/zcheck/base/problem.hpp"
#include "tools/zcheck/store/catalogue_kind.hpp"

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
  std::vector<int> row_ranks;    ///< Empty, or a permutation.
  CatalogueKind catalogue = {};  ///< In a marked search.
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
  std::optional<int> twice_beta;  ///< Only of a marked search.
  std::vector<Sums> cases;        ///< Empty in a marked search.
  std::vector<Root> roots;        ///< One for each case.
};

/// Stands for a range that a record does not give.
constexpr Interval no_projections{0, -1};

struct Child {
  std::string leaf;
  Clause cube;                            ///< Sorted, with no repeats.
  Interval projections = no_projections;  ///< In a marked search.
};

struct Leaf {
  Clause cube;  ///< Sorted, with no repeats.
  std::vector<Child> children;
  std::vector<Matrix> solutions;
  std::string proof;
  Without without;
  Interval projections = no_projections;  ///< In a marked search; a root need not give them.
};

/// Each takes a record's JSON object, and throws Failure if it is malformed.
Claim parse_claim(const std::string& text);
Leaf parse_leaf(const std::string& text, const Cell& cell);

}  // namespace zcheck
