#pragma once

#include <vector>

#include "encode/files/matrices/cursor.hpp"
#include "encode/files/matrices/listing.hpp"

namespace zsolve::formats {

/// Whether a JSON object, or a list of them, starts on the cursor's line.
bool starts_json(Cursor cursor);

/// Reads that JSON value and returns every matrix in it.
std::vector<Listing> scan_json(Cursor& cursor);

}  // namespace zsolve::formats
