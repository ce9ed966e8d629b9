#pragma once

#include "encode/files/matrices/listing.hpp"

namespace zsolve::formats {

/// Whether the listing is zeros and ones, apart from a header and an index column.
bool is_grid(const Listing& listing);

/// The matrix that has one row of the listing for each of its rows.
Reading read_grid(const Listing& listing);

}  // namespace zsolve::formats
