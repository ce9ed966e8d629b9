#pragma once

#include <optional>
#include <string_view>

#include "encode/files/tables/items.hpp"

namespace zsolve::tables {

/// Reads each JSON object that has the keys of a table's columns as a row. None unless the text is
/// JSON, perhaps below a title. Throws Error if it is malformed.
std::optional<Document> scan_json(std::string_view text);

}  // namespace zsolve::tables
