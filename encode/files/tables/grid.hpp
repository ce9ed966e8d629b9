#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "encode/files/records.hpp"
#include "encode/files/tables/items.hpp"

namespace zsolve::tables {

/// The header of a table with m down and n across, or the other way if its corner says so.
class Grid {
 public:
  /// None unless the fields are a corner and then rising numbers. `line` is where they stand.
  static std::optional<Grid> headed(const Fields& fields, std::string_view line, char separator);

  /// Whether the corner names both sides, as m\n does, so that the line cannot be a row.
  bool is_certain() const { return certain_; }
  bool is_laid_out_like(const Grid& other) const { return first_ == other.first_; }
  /// Whether the fields start with a label of a row.
  bool labels(const Fields& row) const;

  /// Adds the items of a row. Throws an Error that names the column.
  void read(Fields row, std::string_view line, std::vector<Item>& items) const;

 private:
  struct Span {
    std::size_t start;
    std::size_t end;
  };

  static std::vector<Span> word_spans(std::string_view line);
  void read_corner(const Fields& fields);
  std::size_t label_place() const { return first_ == 0 || separator_ == ' ' ? 0 : first_ - 1; }
  Fields aligned(const Fields& entries, std::string_view line) const;

  char separator_ = ' ';
  std::size_t first_ = 0;  // The field of the first number.
  std::vector<int> across_;
  std::vector<Span> spans_;  // Of those numbers, between blanks.
  FunctionLabel label_;
  bool certain_ = false;
  bool labels_are_headed_ = false;  // The field above the rows' labels names a side.
  bool n_down_ = false;
  bool sides_unclear_ = false;
};

}  // namespace zsolve::tables
