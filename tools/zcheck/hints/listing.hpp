#pragma once

#include <functional>
#include <string_view>

#include "tools/zcheck/verdicts/checker.hpp"

namespace zcheck {

/// Writes a line of JSON for each requested claim and each that they rest on, the smaller cells
/// first, and a last line with the assumptions that they name.
void list_claims(const Store& store, const Request& request,
                 const std::function<void(std::string_view)>& write);

}  // namespace zcheck
