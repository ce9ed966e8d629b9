#pragma once

#include <optional>
#include <string_view>

#include "encode/files/tables/items.hpp"

namespace zsolve::tables {

/// What a field such as 69, **69**, 67-70, [67, 70], >=67 or <71 says. Throws an Error that calls
/// the field `name` if it is none of these and not empty.
Stated read_stated(std::string_view field, std::string_view name);

/// The number in a field that holds a size, such as 7, **7** or n=7.
std::optional<int> side_in(std::string_view field);

/// Whether the field is meant as a number or as bounds, though it may have a slip.
bool is_numeric(std::string_view field);

/// The item of a line such as "z3(5,5) = 20", "z(3,3,5,5) < 21" or "67 <= z3(11,11) <= 70".
std::optional<Item> read_statement(std::string_view line);

}  // namespace zsolve::tables
