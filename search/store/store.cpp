// What the store knows, and which claims count. store_files.cpp reads and maintains the folder.
#include "search/store/store.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "solver/error.hpp"

namespace zsolve {
namespace {

constexpr Standing kWeakest{.conditional = true, .certified = false};
constexpr Standing kBestFirst[] = {{false, true}, {true, true}, {false, false}, kWeakest};

Problem smaller_cell(const Problem& problem, const Dependency& bound) {
  return problem.resized(bound.m, bound.n).canonical();
}

}  // namespace

std::optional<std::filesystem::path> Store::cell_folder(const Problem& problem) const {
  if (!options_.folder) return std::nullopt;
  return *options_.folder / "cells" / cell_name(problem);
}

CellClaims Store::claims(const Problem& problem) {
  const std::lock_guard lock(mutex_);
  const Cell& known = cell(problem.canonical());
  CellClaims all{known.lower, {}, known.classes};
  for (const Upper& entry : known.upper) all.upper.push_back(entry.claim);
  return all;
}

std::optional<LowerClaim> Store::lower(const Problem& problem) {
  const std::lock_guard lock(mutex_);
  const Cell& known = cell(problem.canonical());
  if (known.lower.empty()) return std::nullopt;
  LowerClaim claim = *known.lower.front();
  if (!problem.is_canonical()) claim.matrix = claim.matrix.transposed();
  return claim;
}

int Store::lower_bound(const Problem& problem) {
  const std::lock_guard lock(mutex_);
  return cell(problem.canonical()).lower_bound;
}

std::vector<std::shared_ptr<const UpperClaim>> Store::uppers(const Problem& problem) {
  const std::lock_guard lock(mutex_);
  const Problem key = problem.canonical();
  std::vector<std::shared_ptr<const UpperClaim>> counting;
  for (Upper& entry : cell(key).upper) {
    if (counts(key, entry)) counting.push_back(entry.claim);
  }
  return counting;
}

std::shared_ptr<const UpperClaim> Store::upper(const Problem& problem) {
  const std::lock_guard lock(mutex_);
  const Problem key = problem.canonical();
  for (Upper& entry : cell(key).upper) {
    if (counts(key, entry)) return entry.claim;
  }
  return nullptr;
}

std::shared_ptr<const ClassesClaim> Store::classes(const Problem& problem, int ones) {
  const std::lock_guard lock(mutex_);
  const Problem key = problem.canonical();
  for (const auto& claim : cell(key).classes) {
    if (claim->ones == ones && !first_unsupported(key, claim->dependencies, claim->standing)) {
      return claim;
    }
  }
  return nullptr;
}

std::optional<int> Store::assumed(const Problem& problem) const {
  const auto found = options_.assumptions.find(problem.canonical());
  return found == options_.assumptions.end() ? std::nullopt : std::optional(found->second);
}

std::optional<Dependency> Store::as_dependency(const Problem& problem) {
  if (problem.m < problem.a || problem.n < problem.b) return std::nullopt;
  const int cells = problem.m * problem.n;
  Dependency best{problem.m, problem.n, cells, false};
  if (const auto claim = upper(problem)) best.upper = claim->upper;
  if (const int given = assumed(problem).value_or(cells); given < best.upper) {
    best = {problem.m, problem.n, given, true};
    check_consistent(problem, lower_bound(problem),
                     {.upper = given, .standing = {.conditional = true}});
  }
  return best.upper < cells ? std::optional(best) : std::nullopt;
}

std::vector<Dependency> Store::known_dependencies(const Problem& problem) {
  const std::lock_guard lock(mutex_);
  std::vector<Dependency> bounds;
  for (int m = problem.a; m <= problem.m; ++m) {
    for (int n = problem.b; n <= problem.n - (m == problem.m ? 1 : 0); ++n) {
      if (const auto bound = as_dependency(problem.resized(m, n))) bounds.push_back(*bound);
    }
  }
  return bounds;
}

std::optional<Standing> Store::standing(const Problem& problem,
                                        const std::vector<Dependency>& bounds) {
  const std::lock_guard lock(mutex_);
  for (const Standing wanted : kBestFirst) {
    if (!first_unsupported(problem, bounds, wanted)) return wanted;
  }
  return std::nullopt;
}

bool Store::add_lower(const Problem& problem, LowerClaim claim) {
  check_limits(problem);
  if (!is_admissible(claim.matrix, problem)) {
    throw Error(fmt::format("the matrix is not admissible for cell {}", cell_name(problem)));
  }
  const Problem key = problem.canonical();
  const int ones = claim.matrix.ones();
  if (ones <= lower_bound(key)) return false;
  if (!problem.is_canonical()) claim.matrix = claim.matrix.transposed();
  // The matrix is a fact, so it is kept even if it contradicts a bound.
  if (writable()) write(key, {"lower", ones, false}, claim, claim.seconds);
  const std::lock_guard lock(mutex_);
  keep(cell(key), std::move(claim));
  if (const auto bound = upper(key)) check_consistent(key, ones, *bound);
  return true;
}

std::shared_ptr<const UpperClaim> Store::add_upper(const Problem& problem, UpperClaim claim) {
  check_limits(problem);
  const Problem key = problem.canonical();
  std::unique_lock lock(mutex_);
  claim.standing = restate(key, claim.dependencies, claim.standing);
  check_consistent(key, cell(key).lower_bound, claim);
  if (writable() && claim.standing.certified) {
    lock.unlock();
    write(key, {"upper", claim.upper, claim.standing.conditional}, claim, claim.seconds);
    lock.lock();
  }
  return keep(cell(key), std::move(claim));
}

std::shared_ptr<const ClassesClaim> Store::add_classes(const Problem& problem, ClassesClaim claim) {
  check_limits(problem);
  const Problem key = problem.canonical();
  for (const Matrix& member : claim.classes) {
    if (member.ones() != claim.ones || !is_admissible(member, key)) {
      throw Error(fmt::format("a class is not an admissible matrix of cell {} with {} ones",
                              cell_name(key), claim.ones));
    }
  }
  const std::lock_guard lock(mutex_);
  claim.standing = restate(key, claim.dependencies, claim.standing);
  if (writable() && claim.standing.certified) {
    write(key, {"classes", claim.ones, claim.standing.conditional}, claim, claim.seconds);
  }
  return keep(cell(key), std::move(claim));
}

void Store::keep(Cell& known, LowerClaim claim) {
  const int ones = claim.matrix.ones();
  const auto place = std::ranges::find_if(
      known.lower, [&](const auto& other) { return other->matrix.ones() <= ones; });
  if (place != known.lower.end() && (*place)->matrix.ones() == ones) return;
  known.lower.insert(place, std::make_shared<const LowerClaim>(std::move(claim)));
  known.lower_bound = std::max(known.lower_bound, ones);
}

std::shared_ptr<const UpperClaim> Store::keep(Cell& known, UpperClaim claim) {
  const auto order = [](const Upper& entry) {
    return std::pair(entry.claim->upper, entry.claim->standing.rank());
  };
  const Upper added{std::make_shared<const UpperClaim>(std::move(claim))};
  std::erase_if(known.upper, [&](const Upper& other) { return order(other) == order(added); });
  known.upper.insert(std::ranges::lower_bound(known.upper, order(added), {}, order), added);
  ++generation_;
  return added.claim;
}

std::shared_ptr<const ClassesClaim> Store::keep(Cell& known, ClassesClaim claim) {
  const auto order = [](const auto& entry) {
    return std::pair(-entry->ones, entry->standing.rank());
  };
  auto added = std::make_shared<const ClassesClaim>(std::move(claim));
  std::erase_if(known.classes, [&](const auto& other) { return order(other) == order(added); });
  known.classes.insert(std::ranges::lower_bound(known.classes, order(added), {}, order), added);
  return added;
}

bool Store::counts(const Problem& key, Upper& entry) {
  if (entry.counts || entry.failed_at == generation_) return entry.counts;
  const UpperClaim& claim = *entry.claim;
  const Dependency* lacking = first_unsupported(key, claim.dependencies, claim.standing);
  entry.counts = lacking == nullptr;
  entry.failed_at = generation_;
  if (entry.counts || claim.standing.conditional || !options_.folder) return entry.counts;
  const Problem smaller = smaller_cell(key, *lacking);
  const auto& listed = cell(smaller).upper;
  if (listed.empty() || listed.front().claim->upper > lacking->upper) {
    warn_missing(smaller, {"upper", lacking->upper, false});
  }
  return false;
}

bool Store::is_proved(const Problem& key, int upper, Standing wanted) {
  if (upper >= key.m * key.n) return true;
  Cell& known = cell(key);
  const auto suffices = [&](Upper& entry) {
    return entry.claim->upper <= upper && entry.claim->standing.meets(wanted) && counts(key, entry);
  };
  return std::ranges::any_of(known.upper, suffices);
}

const Dependency* Store::first_unsupported(const Problem& key,
                                           const std::vector<Dependency>& bounds, Standing wanted) {
  for (const Dependency& bound : bounds) {
    const Problem smaller = smaller_cell(key, bound);
    if (bound.assumed) {
      const std::optional<int> given = assumed(smaller);
      if (!wanted.conditional || !given || *given > bound.upper) return &bound;
    } else if (!is_proved(smaller, bound.upper, wanted)) {
      // Another process may have proved it since the cell was read.
      if (!load_new_files(smaller, cell(smaller))) return &bound;
      if (!is_proved(smaller, bound.upper, wanted)) return &bound;
    }
  }
  return nullptr;
}

// A resumed search may have started under other assumptions, so each bound's source is found anew.
Standing Store::restate(const Problem& key, std::vector<Dependency>& bounds, Standing own) {
  for (Dependency& bound : bounds) {
    const Problem smaller = smaller_cell(key, bound);
    const std::optional<int> given = assumed(smaller);
    bound.assumed = given && *given <= bound.upper && !is_proved(smaller, bound.upper, {});
  }
  if (const Dependency* lacking = first_unsupported(key, bounds, kWeakest)) {
    throw Error(
        fmt::format("cell {} needs the bound {} for cell {}, which is neither proved nor assumed",
                    cell_name(key), lacking->upper, cell_name(smaller_cell(key, *lacking))));
  }
  const Standing inherited = standing(key, bounds).value_or(kWeakest);
  return {inherited.conditional, inherited.certified && own.certified};
}

void Store::check_consistent(const Problem& key, int lower, const UpperClaim& claim) const {
  if (lower <= claim.upper) return;
  throw Error(fmt::format("cell {} has a matrix with {} ones, against the upper bound {}: {}",
                          cell_name(key), lower, claim.upper,
                          claim.standing.conditional ? "an assumed bound is false"
                                                     : "a claim is false; zcheck finds it"));
}

void Store::warn_missing(const Problem& key, const ClaimName& name) {
  const std::filesystem::path folder = cell_folder(key).value_or("");
  warn_once(fmt::format("{} is missing; no claim that rests on it counts",
                        (folder / name.file()).string()));
}

void Store::warn_once(const std::string& message) {
  if (options_.warn && warnings_.insert(message).second) options_.warn(message);
}

}  // namespace zsolve
