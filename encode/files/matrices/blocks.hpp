#pragma once

#include <string>

#include "encode/files/matrices/listing.hpp"

namespace zsolve::formats {

/// Whether the rows of the listing look like sets of indices rather than entries.
bool is_block_list(const Listing& listing, const Description& remarks);

/// The matrix in which each block lists the ones of a line. `remarks` is what the file's comments
/// say; it counts only where it fits the blocks.
Reading read_blocks(const Listing& listing, const Description& remarks, const ReadOptions& options);

/// One line for each column, under a comment that makes the reading certain.
std::string write_blocks(const Matrix& matrix);

}  // namespace zsolve::formats
