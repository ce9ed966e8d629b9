#include "encode/files/table_file.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "encode/bounds.hpp"
#include "encode/files/delimited.hpp"
#include "encode/files/text_input.hpp"
#include "solver/error.hpp"

namespace zsolve {
namespace {

constexpr std::size_t kShortestRow = sizeof "2 2 2 2";
constexpr std::size_t kMostReserved = 20'000;

void check_consistent(const TableEntry& entry) {
  if (entry.lower && entry.upper && *entry.lower > *entry.upper) {
    const auto [a, b, m, n] = entry.problem;
    throw Error(fmt::format("the lower bound {} of z_{{{},{}}}({},{}) exceeds its upper bound {}",
                            *entry.lower, a, b, m, n, *entry.upper));
  }
}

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

std::vector<TableEntry> parse_table(std::string_view text, TableColumns columns) {
  std::vector<std::string> required{"a", "b", "m", "n"};
  if (columns == TableColumns::kBounds) required.emplace_back("upper");
  std::vector<TableEntry> entries;
  entries.reserve(std::min(text.size() / kShortestRow, kMostReserved));
  for_each_delimited_row(text, required, [&](const DelimitedRow& row) {
    entries.push_back({{row.number("a"), row.number("b"), row.number("m"), row.number("n")},
                       row.optional_number("lower"),
                       row.optional_number("upper"),
                       std::string(row.text("source"))});
    validate(entries.back().problem);
    check_consistent(entries.back());
  });
  return entries;
}

std::vector<TableEntry> read_table_file(const std::string& path, TableColumns columns) {
  const std::string text = read_text_input(path);
  try {
    return parse_table(text, columns);
  } catch (const Error& error) {
    throw Error(fmt::format("{}: {}", input_name(path), error.what()));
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
