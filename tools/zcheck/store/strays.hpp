#pragma once

#include <string>
#include <vector>

#include "tools/zcheck/store/files.hpp"

namespace zcheck {

/// Whether a file of that name, in a cell's folder, is checked as a claim.
bool is_claim_name(const std::string& name);

/// The files of a store that look like claims but, by their names or places, are none.
/// The paths are sorted, and start inside the store.
std::vector<std::string> stray_claims(const Path& store);

/// The line that reports one of them.
std::string skipped_line(const std::string& name);

}  // namespace zcheck
