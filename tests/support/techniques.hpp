#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include "encode/techniques.hpp"

namespace zsolve::test {

using Names = std::vector<std::string>;

/// The techniques without which `name` does nothing.
inline Names prerequisites(const std::string& name) {
  if (name == "cuts") return {"row-branching", "candidate-rows", "weighted-counting"};
  if (name == "look-ahead" || name == "packing-bound" || name == "probing") {
    return {"row-branching", "candidate-rows"};
  }
  return name == "candidate-rows" ? Names{"row-branching"} : Names{};
}

/// The built-in techniques that are not in `kept`, except learning and cardinality: searches
/// without them and the rules are too long.
inline Names all_but(const Names& kept) {
  Names names;
  for (const Technique& technique : techniques()) {
    if (technique.name == "learning" || technique.name == "cardinality") continue;
    if (std::ranges::find(kept, technique.name) == kept.end()) names.emplace_back(technique.name);
  }
  return names;
}

/// What to disable so that `name` works with as little else as it can, but for `kept`.
inline Names all_needless_for(const std::string& name, Names kept = {}) {
  for (const std::string& needed : prerequisites(name)) kept.push_back(needed);
  kept.push_back(name);
  return all_but(kept);
}

}  // namespace zsolve::test
