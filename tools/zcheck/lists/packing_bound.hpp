#pragma once

#include <span>
#include <vector>

#include "tools/zcheck/lists/quota.hpp"
#include "tools/zcheck/lists/short_list.hpp"

namespace zcheck {

/// Johnson's bound on how many of a model's later rows hold each column.
class PackingBound {
 public:
  /// Has no effect if some size below b has more than this many sets of columns.
  static constexpr int max_sets = 4096;

  explicit PackingBound(const Cell& cell);

  void narrow(std::span<const Mask> prefix, const Quota& quota, Room& room);
  /// The same, but b columns count only as often as the list's members hold them.
  void narrow_by_list(std::span<const Mask> prefix, const ShortList& list, const Quota& quota,
                      Room& room);

 private:
  /// The sets of one size, in ascending order of their masks.
  struct Layer {
    std::vector<Mask> sets;
    std::vector<int> subsets;  ///< For each set, where its subsets are in the layer below.
    std::vector<int> values;   ///< First K of each set, then J.
  };

  void narrow_from_top_layer(const Quota& quota, Room& room);
  void capacities_to_rows(int t, const Quota& quota);

  Cell cell_;
  std::vector<Layer> layers_;  ///< By size, from 0.
  std::vector<int> rows_by_capacity_;
};

}  // namespace zcheck
