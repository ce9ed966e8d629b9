#pragma once

#include <optional>
#include <vector>

#include "encode/case.hpp"
#include "encode/partitions.hpp"
#include "search/common/options.hpp"

namespace zsolve {

/// One way to divide a query into cases.
struct Strategy {
  bool transposed = false;
  Sums sums = Sums::kShared;
  /// Put the rows of the commonest sum last. No gaps need then be left among them for lighter
  /// rows, so they fill the columns one after the other. It needs fixed row sums.
  bool rare_rows_first = false;

  bool operator==(const Strategy&) const = default;
};

/// Makes cases from the partitions of each side. It holds those, but never their pairs.
class CaseMaker {
 public:
  CaseMaker(const Problem& problem, int ones, const SmallerBounds& bounds, const Stop& stop);

  /// Cases that together cover the query, the most even first. Nothing if there would be more than
  /// `max_cases`, which shared sums never have.
  std::optional<std::vector<Case>> cases(const Strategy& strategy, std::size_t max_cases) const;

 private:
  /// A partition, and the heaviest crossing line that argument D allows beside it.
  struct Entry {
    Partition sums;
    int heaviest_across;
  };

  bool compatible(const Entry& rows, const Entry& cols) const;
  Case loose_case(bool transposed) const;

  Problem problem_;
  int ones_;
  const SmallerBounds& bounds_;
  bool listed_ = true;  // False if there are too many partitions to hold.
  std::vector<Entry> rows_;
  std::vector<Entry> cols_;
};

}  // namespace zsolve
