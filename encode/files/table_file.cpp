#include "encode/files/table_file.hpp"

#include <fmt/core.h>

#include "solver/error.hpp"

namespace zsolve {
namespace {

void merge(TableEntry& kept, const TableEntry& other) {
  const bool raises = other.lower > kept.lower;
  const bool lowers = other.upper && (!kept.upper || *other.upper < *kept.upper);
  if (raises) kept.lower = other.lower;
  if (lowers) kept.upper = other.upper;
  if ((raises || lowers) && !other.source.empty()) {
    kept.source += (kept.source.empty() ? "" : "; ") + other.source;
  }
  check_consistent(kept);
}

}  // namespace

void check_consistent(const TableEntry& entry) {
  if (entry.lower && entry.upper && *entry.lower > *entry.upper) {
    const auto [a, b, m, n] = entry.problem;
    throw Error(fmt::format("the lower bound {} of z_{{{},{}}}({},{}) exceeds its upper bound {}",
                            *entry.lower, a, b, m, n, *entry.upper));
  }
}

BoundTable::BoundTable(const std::vector<TableEntry>& entries) {
  for (const TableEntry& entry : entries) {
    const Problem cell = entry.problem.canonical();
    merge(cells_.try_emplace(cell, TableEntry{cell, {}, {}, {}}).first->second, entry);
  }
}

const TableEntry* BoundTable::find(const Problem& problem) const {
  const auto found = cells_.find(problem.canonical());
  return found == cells_.end() ? nullptr : &found->second;
}

std::optional<int> BoundTable::lower(const Problem& problem) const {
  const TableEntry* entry = find(problem);
  return entry == nullptr ? std::nullopt : entry->lower;
}

std::optional<int> BoundTable::upper(const Problem& problem) const {
  const TableEntry* entry = find(problem);
  return entry == nullptr ? std::nullopt : entry->upper;
}

}  // namespace zsolve
