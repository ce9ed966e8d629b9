#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace zsolve {

/// One row of a delimited file. Columns are named in lower case.
class DelimitedRow {
 public:
  DelimitedRow(const std::vector<std::string>& header, const std::vector<std::string>& fields)
      : header_(header), fields_(fields) {}

  /// Empty if the field is, or if the file has no such column.
  std::string_view text(std::string_view column) const;
  /// None for an empty field or a mark such as NA. Throws Error unless it is a whole number >= 0.
  std::optional<int> optional_number(std::string_view column) const;
  int number(std::string_view column) const;

 private:
  const std::vector<std::string>& header_;
  const std::vector<std::string>& fields_;
};

/// Visits the rows below the first line that names all the `required` columns, in any order and
/// case; a blank or hyphen in a name stands for an underscore. Fields are separated by tabs,
/// commas, semicolons, bars or blanks, and may be quoted. Empty lines and those that start with #
/// are skipped. An Error, also from `visit`, names the line.
void for_each_delimited_row(std::string_view text, const std::vector<std::string>& required,
                            const std::function<void(const DelimitedRow&)>& visit);

}  // namespace zsolve
