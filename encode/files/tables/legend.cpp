#include "encode/files/tables/legend.hpp"

#include <algorithm>

#include "encode/files/text_input.hpp"

namespace zsolve::tables {
namespace {

bool has_any(std::string_view text, std::initializer_list<std::string_view> phrases) {
  return std::ranges::any_of(phrases, [&](std::string_view phrase) {
    return text.find(phrase) != std::string_view::npos;
  });
}

// The lower triangle of a grid is no bound.
bool mentions_bound(std::string_view text, std::string_view word) {
  for (auto at = text.find(word); at != std::string_view::npos; at = text.find(word, at + 1)) {
    if (!has_any(text.substr(at + word.size(), 6), {"tri", "half", "left", "right"})) return true;
  }
  return false;
}

bool calls_bold_exact(std::string_view text) {
  for (std::size_t end = 0; !text.empty(); text.remove_prefix(std::min(end + 1, text.size()))) {
    end = std::min({text.find_first_of(".,;"), text.substr(0, 200).find(" and "), text.size()});
    const std::string_view clause = text.substr(0, end);
    if (has_any(clause, {"bold"}) && has_any(clause, {"exact", "optimal", "tight"}) &&
        !has_any(clause, {"not ", "non", "lower", "inexact", "unless", "except"})) {
      return true;
    }
  }
  return false;
}

}  // namespace

bool is_own_legend(std::string_view line) {
  const std::size_t at = line.find(" cells are exact.");
  return at != std::string_view::npos && at > 0 && line[at - 1] >= '0' && line[at - 1] <= '9';
}

void Legend::read(std::span<const std::string> lines) {
  constexpr std::size_t kLongestLine = 4000;
  for (const std::string_view line : lines) {
    const std::string text = lower_case(line.substr(0, kLongestLine));
    if (const std::vector<MinorSize> named = minors_named_in(line); !named.empty()) {
      minor = named.size() == 1 ? std::optional(named[0]) : std::nullopt;
      std::string_view label = line.substr(std::min(line.find("k_"), line.size()));
      is_k = take_function_label(label).has_value();
    }
    own |= is_own_legend(line);
    lower |= mentions_bound(text, "lower") ||
             has_any(text, {") >", ")>", ") ≥", ")≥", ") \\ge", ")\\ge"});
    upper |= mentions_bound(text, "upper") ||
             has_any(text, {") <", ")<", ") ≤", ")≤", ") \\le", ")\\le"});
    best_known |= has_any(text, {"best known", "best-known", "best found", "at least",
                                 "construction", "conjectur", "heuristic"});
    exact |= has_any(text, {"exact"});
    bold_is_exact |= calls_bold_exact(text);
  }
}

}  // namespace zsolve::tables
