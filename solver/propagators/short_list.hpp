#pragma once

#include <array>
#include <span>
#include <vector>

#include "solver/propagators/prefix.hpp"

namespace zsolve {

/// A candidate list written out in full, with one bitset over its members for each column. It
/// answers whether the later rows can all come from it, or from the part that fits a next row.
class ShortList {
 public:
  static constexpr int kMaxMembers = 4096;

  /// Writes out `sorted`, the list of `prefix` in falling lexicographic order. False if the result
  /// would have more than kMaxMembers.
  bool build(const Prefix& prefix, std::span<const Mask> sorted);
  /// Narrows the room of that prefix to what the members can supply. False if the list fails.
  bool supports(Prefix& prefix);
  /// Whether the list still suffices once the sorted member `index` is the next row, at `depth`.
  bool supports_after(Prefix& prefix, int depth, int index, Mask row);

  /// Over the columns outside `set`: the members that hold both the column and `set`, but no more
  /// than the column's limit.
  int count_extensions(Mask set, const WideCounts& limits) const;

 private:
  static constexpr int kMaxWords =
      kMaxMembers / 64 + 80;  // Each sum may waste a word, and a block some.
  /// The members of one sum, which start at a word boundary.
  struct Group {
    int sum;
    int first_word;
    int end_word;
  };

  Mask* column(int col) { return &columns_[static_cast<std::size_t>(col) * words_]; }
  int copies(const Prefix& prefix, Mask row) const;
  bool count_members(const Prefix& prefix, std::span<const Mask> sorted);
  int add_images(Mask row, int copies, int first);
  void transpose(int cols);
  void keep_sharing_fewer(Mask columns, int limit, int first_word);
  bool narrow(const Shape& shape, const Quota& quota, int first_word, ColumnRoom& room);
  void count_holders(const Quota& quota, int first_word, ColumnRoom& room) const;
  void limit_by_neighbours(const Shape& shape, int lightest, int first_word, ColumnRoom& room);

  int words_ = 0;
  std::vector<Group> groups_;  // The heaviest first.
  std::vector<Mask> members_;
  std::vector<int> first_image_;  // For each sorted member, its place in `members_`.
  std::vector<int> copies_;       // For each sorted member.
  std::vector<Mask> wide_classes_;
  std::array<int, 65> counts_{};  // By sum.
  std::vector<Mask> present_;
  std::vector<Mask> columns_;  // By column, then by word.
  std::vector<Mask> by_word_;  // The same by word, then by column.
  int padded_cols_ = 0;
  std::array<Mask, kMaxWords> alive_{};
};

}  // namespace zsolve
