#pragma once

// The lines and fields of CSV and its relatives.

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace zsolve {

using Fields = std::vector<std::string>;

/// Takes one record from the front of `text`, up to its line end. The separator ' ' stands for any
/// run of blanks and tabs. None if a quote is never closed or there are too many fields.
std::optional<Fields> take_record(std::string_view& text, char separator);
/// The same, but it throws Error.
Fields take_whole_record(std::string_view& text, char separator);

/// Throws Error unless each field can be matched with one of so many columns.
void check_width(Fields& fields, std::size_t columns, char separator);

bool is_comment_line(std::string_view line);
/// Whether it is empty, or holds only separators, or a rule or a fence of Markdown.
bool is_rule_line(std::string_view line);

/// The value of 12, 12.0 or 1.2e+01.
std::optional<int> whole_number(std::string_view field);
/// Whether it is empty, or a mark such as NA.
bool is_missing_value(std::string_view field);
/// None for a missing value. Throws an Error that calls the field `name` unless it is a number.
std::optional<int> number_in(std::string_view field, std::string_view name);
[[noreturn]] void fail_number(std::string_view field, std::string_view name);

}  // namespace zsolve
