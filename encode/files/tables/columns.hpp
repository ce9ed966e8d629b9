#pragma once

#include <optional>
#include <vector>

#include "encode/files/records.hpp"
#include "encode/files/tables/items.hpp"

namespace zsolve::tables {

/// The header of a table that has a row for each cell.
class Columns {
 public:
  /// None unless the names include a size. Throws Error if one that matters is there twice.
  static std::optional<Columns> named(const Fields& names);

  std::size_t width() const { return width_; }
  /// How many of the names mean something to the reader.
  std::size_t known() const { return known_; }
  bool has_bounds() const { return lower_ || upper_ || !values_.empty(); }

  /// Whether the row has a name such as z3(7,8) in a column of cells.
  bool names_cell(const Fields& row) const { return label_in(row).has_value(); }

  /// Adds the items of a row. Throws an Error that names the column.
  void read(const Fields& row, std::vector<Item>& items) const;

 private:
  using Place = std::optional<std::size_t>;

  struct ValueColumn {
    std::size_t place = 0;
    FunctionLabel label;
    bool is_attained = false;
  };

  void find_values(const Fields& keys, const Fields& names);
  void find_minor(const Fields& keys);
  std::optional<FunctionLabel> label_in(const Fields& row) const;
  Item cell_of(const Fields& row) const;
  void read_bound_columns(const Fields& row, Item& item) const;
  void apply_remarks(const Fields& row, Item& item) const;

  Place a_, b_, minor_, cell_, m_, n_, lower_, upper_, exact_flag_, source_;
  std::vector<ValueColumn> values_;
  std::size_t width_ = 0;
  std::size_t known_ = 0;
};

/// The label of a name for values of z, such as z, value, z3(m,n) or k_2(n).
std::optional<FunctionLabel> value_label(std::string_view name);

}  // namespace zsolve::tables
