#pragma once

#include <optional>

#include "encode/files/matrices/cursor.hpp"
#include "encode/files/matrices/listing.hpp"

namespace zsolve::formats {

/// Reads the bracketed array that starts on the cursor's line, as Python, NumPy, Mathematica, Sage
/// or MATLAB prints one. If none starts there, the cursor stays.
std::optional<Listing> scan_array(Cursor& cursor);

}  // namespace zsolve::formats
