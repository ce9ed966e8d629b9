#pragma once

#include <functional>
#include <string>

#include "tools/zcheck/base/memory.hpp"
#include "tools/zcheck/store/digest.hpp"

namespace zcheck {

/// Reads a record and hands it to `parse`, within the budget. Adds it to `contents` under `name`.
/// The result stands for the memory of what `parse` keeps.
Reservation parse_record(const Path& path, const std::string& name, MemoryBudget& budget,
                         Contents& contents, const std::function<void(const std::string&)>& parse);

}  // namespace zcheck
