#pragma once

#include <string_view>

#include "encode/files/matrices/listing.hpp"

namespace zsolve::formats {

inline constexpr auto kNone = std::string_view::npos;

/// The line up to its comment, which starts with #, %, // or (*.
std::string_view without_comment(std::string_view line);

/// Cuts a line at its separator: a semicolon, tab, bar, ampersand, comma or blank.
Row split_line(std::string_view line, int number);

/// Whether the line is meant as a row, and not as a title. A row with a slip in it counts, so that
/// it is reported rather than skipped.
bool is_row(const Row& row);

/// Adds what a comment or a title says, such as "12-by-17" or "each line is one column".
void read_remark(std::string_view line, Description& description);

}  // namespace zsolve::formats
