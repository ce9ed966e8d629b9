#include "encode/nearest_name.hpp"

#include <algorithm>
#include <cctype>
#include <numeric>
#include <utility>
#include <vector>

namespace zsolve {
namespace {

// Letters added, dropped, changed, or swapped with their neighbour.
std::size_t count_slips(std::string_view typed, std::string_view name) {
  std::vector<std::size_t> row(name.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  std::vector<std::size_t> above = row;
  for (std::size_t i = 1; i <= typed.size(); ++i) {
    const std::vector<std::size_t> two_above = std::exchange(above, row);
    row[0] = i;
    for (std::size_t j = 1; j <= name.size(); ++j) {
      const std::size_t change = typed[i - 1] == name[j - 1] ? 0 : 1;
      row[j] = std::min({above[j] + 1, row[j - 1] + 1, above[j - 1] + change});
      if (i > 1 && j > 1 && typed[i - 1] == name[j - 2] && typed[i - 2] == name[j - 1]) {
        row[j] = std::min(row[j], two_above[j - 2] + 1);
      }
    }
  }
  return row.back();
}

}  // namespace

std::string suggestion(std::string_view typed, std::span<const std::string_view> names) {
  constexpr std::size_t kShortestPart = 3;
  std::string word(typed);
  for (char& letter : word) letter = std::tolower(static_cast<unsigned char>(letter));
  const std::size_t letters = word.size() - std::min(word.find_first_not_of('-'), word.size());
  const std::size_t allowed = std::max<std::size_t>(1, (letters + 1) / 3);
  std::string_view nearest;
  std::size_t fewest = allowed + 2;
  for (const std::string_view name : names) {
    std::size_t slips = count_slips(word, name);
    if (slips > allowed) {
      // An abbreviation counts if no name is within a few slips.
      if (letters < kShortestPart || name.find(word) == std::string_view::npos) continue;
      slips = allowed + 1;
    }
    if (slips < fewest) {
      fewest = slips;
      nearest = name;
    }
  }
  return nearest.empty() ? "" : " (did you mean " + std::string(nearest) + "?)";
}

}  // namespace zsolve
