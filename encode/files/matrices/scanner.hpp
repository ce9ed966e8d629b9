#pragma once

#include <string_view>
#include <vector>

#include "encode/files/matrices/listing.hpp"

namespace zsolve::formats {

struct Scan {
  std::vector<Listing> listings;
  Description remarks;
};

/// Finds the matrices of a file among its titles and comments. They are all of one kind: rows if
/// there are any, else codes, else graphs; `format` may ask for one kind.
Scan scan_text(std::string_view text, InputFormat format);

}  // namespace zsolve::formats
