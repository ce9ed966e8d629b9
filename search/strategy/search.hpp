#pragma once

#include <filesystem>
#include <optional>

#include "search/common/options.hpp"
#include "search/common/query.hpp"

namespace zsolve {

/// Answers `query` on the current TBB arena. With `cell_folder`, leaves are written below it, and
/// those that it already holds are not solved again; a damaged one is replaced.
SearchResult search(const Query& query, const SearchOptions& options,
                    const std::optional<std::filesystem::path>& cell_folder, const Stop& stop,
                    Progress* progress = nullptr);

}  // namespace zsolve
