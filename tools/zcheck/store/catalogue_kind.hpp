#pragma once

#include <compare>
#include <string>

namespace zcheck {

/// The matrices that a catalogue lists: `points` rows and `blocks` columns with no a×b minor, at
/// least `ones` ones, and at least `degree` in each row.
struct CatalogueKind {
  int a = 0, b = 0, points = 0, blocks = 0, ones = 0, degree = 0;

  std::string name() const;
  auto operator<=>(const CatalogueKind&) const = default;
};

/// Reads AxB-TxN-E-R. Throws Failure if it is anything else, or past the limits.
CatalogueKind parse_catalogue_kind(const std::string& name);

}  // namespace zcheck
