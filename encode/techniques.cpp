#include "encode/techniques.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <stdexcept>

#include "encode/nearest_name.hpp"
#include "encode/user_rules.hpp"
#include "solver/error.hpp"

namespace zsolve {
namespace {

constexpr std::array kTechniques{
    Technique{"candidate-rows", "Choose each row from a list of those that can still come"},
    Technique{"look-ahead", "Drop a candidate whose own list could not finish the matrix"},
    Technique{"packing-bound", "Limit the later rows through a column by Johnson's bound"},
    Technique{"weighted-counting", "Combine the residual counts by linear programming"},
    Technique{"cuts", "Use one weighted count against all candidates for that row"},
    Technique{"lex-leader", "Refute rows that a permutation would make greater"},
    Technique{"squares", "Under a mark, keep the later rows' sums nearly even"},
    Technique{"scores", "Under a mark, let no column outscore the marked one"},
    Technique{"automorphisms", "Under a mark, the lex-leader test on the projection's group"},
    Technique{"residual", "Argument D on what the columns still lack"},
    Technique{"argument-i", "Hold submatrices to the bounds for their size"},
    Technique{"argument-d-sets", "Argument D on sets of lines, cell by cell"},
    Technique{"argument-d-lines", "Argument D on single lines, cell by cell"},
    Technique{"lex-order", "Order adjacent lines, cell by cell"},
    Technique{"cardinality", "Fill a line that has all its ones or zeros; when off, only check it"},
    Technique{"row-branching",
              "Branch row by row; when off, by activity, with restarts and no lists"},
    Technique{"learning", "Keep learnt clauses; when off, only backjump, and never restart"},
    Technique{"rare-rows-first", "Allow plans that put the rows of the commonest sum last"},
    Technique{"probing", "Choose the orientation and the cases from sampled costs"},
    Technique{"cubes", "Split a cube that outlasts its budget"},
};

template <class Names>
bool has_name(const Names& names, std::string_view name) {
  return std::ranges::find(names, name) != std::ranges::end(names);
}

std::vector<std::string_view> known_names(std::span<const UserRule> rules) {
  std::vector<std::string_view> names;
  names.reserve(kTechniques.size() + rules.size());
  for (const Technique& technique : kTechniques) names.push_back(technique.name);
  for (const UserRule& rule : rules) {
    if (has_name(names, rule.name)) throw Error(fmt::format("two rules are named {}", rule.name));
    names.emplace_back(rule.name);
  }
  return names;
}

void require_known(const std::string& name, const std::vector<std::string_view>& names) {
  if (has_name(names, name)) return;
  std::string list;
  for (const std::string_view known : names)
    list += (list.empty() ? "" : ", ") + std::string(known);
  throw Error(
      fmt::format("unknown technique {}{}; the names are {}", name, suggestion(name, names), list));
}

}  // namespace

std::span<const Technique> techniques() {
  return kTechniques;
}

Switches::Switches(std::span<const std::string> enabled, std::span<const std::string> disabled,
                   std::span<const UserRule> rules, bool plain) {
  const std::vector<std::string_view> names = known_names(rules);
  for (const std::string& name : disabled) require_known(name, names);
  for (const std::string& name : enabled) {
    require_known(name, names);
    if (has_name(disabled, name)) throw Error(fmt::format("{} is both enabled and disabled", name));
  }
  if (plain) {
    on_ = {"cardinality", "lex-order"};
    if (!has_name(disabled, "learning")) on_.emplace_back("learning");
    if (!enabled.empty())
      throw Error("--plain uses only the paper's CNF, so nothing can be enabled");
    return;
  }
  const auto wanted = [&](const auto& entry) {
    return has_name(enabled, entry.name) ||
           (entry.on_by_default && !has_name(disabled, entry.name));
  };
  for (const Technique& technique : kTechniques) {
    if (wanted(technique)) on_.push_back(technique.name);
  }
  std::ranges::copy_if(rules, std::back_inserter(user_rules_), wanted);
}

bool Switches::certifiable() const {
  return std::ranges::all_of(user_rules_, is_justified);
}

bool Switches::on(std::string_view name) const {
  if (has_name(on_, name)) return true;
  if (std::ranges::find(kTechniques, name, &Technique::name) == kTechniques.end()) {
    throw std::logic_error("no technique is named " + std::string(name));
  }
  return false;
}

}  // namespace zsolve
