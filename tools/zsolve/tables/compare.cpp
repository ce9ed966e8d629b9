#include "tools/zsolve/tables/compare.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>
#include <set>

#include "search/store/json.hpp"
#include "tools/zsolve/tables/cell_text.hpp"

namespace zsolve {
namespace {

constexpr std::size_t kAgreementsInLine = 8;

std::vector<ComparedCell>& list_for(Comparison& comparison, const CellResult& ours,
                                    const TableEntry& published) {
  const auto& [problem, lower, upper, source] = published;
  if ((upper && ours.lower > *upper) || (lower && ours.upper < *lower))
    return comparison.contradictions;
  if ((upper && ours.upper < *upper) || (lower && ours.lower > *lower) ||
      (ours.exact() && lower != upper)) {
    return comparison.improvements;
  }
  if ((upper && ours.upper > *upper) || (lower && ours.lower < *lower)) return comparison.weaker;
  return comparison.agreements;
}

std::string published_text(const TableEntry& entry) {
  std::string text = !entry.lower   ? fmt::format("at most {}", entry.upper.value_or(0))
                     : !entry.upper ? fmt::format("at least {}", *entry.lower)
                     : entry.lower < entry.upper
                         ? fmt::format("{} to {}", *entry.lower, *entry.upper)
                         : std::to_string(*entry.lower);
  if (!entry.source.empty()) text += fmt::format(" [{}]", entry.source);
  // The source is the user's text, and must not steer the terminal.
  std::ranges::replace_if(
      text, [](unsigned char letter) { return letter < ' '; }, ' ');
  return text;
}

nlohmann::json to_json_list(const std::vector<ComparedCell>& cells) {
  const auto or_null = [](const std::optional<int>& bound) {
    return bound ? nlohmann::json(*bound) : nlohmann::json();
  };
  nlohmann::json list = nlohmann::json::array();
  for (const auto& [ours, published] : cells) {
    nlohmann::json& entry = list.emplace_back(ours->problem);
    entry["lower"] = ours->lower;
    entry["upper"] = ours->upper;
    entry["conditional"] = ours->standing.conditional;
    entry["published_lower"] = or_null(published->lower);
    entry["published_upper"] = or_null(published->upper);
    entry["source"] = published->source;
  }
  return list;
}

}  // namespace

Comparison compare(std::span<const CellResult> cells, const BoundTable& published) {
  Comparison comparison;
  std::set<Problem> seen;
  for (const CellResult& cell : cells) {
    if (!seen.insert(cell.problem.canonical()).second) continue;
    const TableEntry* entry = published.find(cell.problem);
    if (entry != nullptr && (entry->lower || entry->upper)) {
      list_for(comparison, cell, *entry).push_back({&cell, entry});
    } else {
      ++comparison.unlisted;
    }
  }
  return comparison;
}

std::string render_text(const Comparison& comparison) {
  std::string text = fmt::format("Agreements: {}", comparison.agreements.size());
  for (std::size_t at = 0; at < comparison.agreements.size(); ++at) {
    text += (at % kAgreementsInLine == 0 ? "\n  " : " ") +
            cell_label(comparison.agreements[at].ours->problem);
  }
  text += fmt::format("\nNot listed: {}\n", comparison.unlisted);
  for (const auto& [title, cells] : {std::pair("Weaker", &comparison.weaker),
                                     std::pair("Improvements", &comparison.improvements),
                                     std::pair("Contradictions", &comparison.contradictions)}) {
    text += fmt::format("{}: {}\n", title, cells->size());
    for (const auto& [ours, published] : *cells) {
      text +=
          fmt::format("  {}; published: {}\n", bounds_statement(*ours), published_text(*published));
    }
  }
  return text;
}

void to_json(nlohmann::json& json, const Comparison& comparison) {
  json["agreements"] = to_json_list(comparison.agreements);
  json["improvements"] = to_json_list(comparison.improvements);
  json["contradictions"] = to_json_list(comparison.contradictions);
  json["weaker"] = to_json_list(comparison.weaker);
  json["unlisted"] = comparison.unlisted;
}

}  // namespace zsolve
