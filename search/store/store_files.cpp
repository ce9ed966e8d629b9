// The part of Store that reads, writes and maintains its folder.
#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "search/store/json.hpp"
#include "search/store/record_file.hpp"
#include "search/store/search_folder.hpp"
#include "search/store/store.hpp"

namespace zsolve {
namespace {

namespace fs = std::filesystem;

// Waiting for the disk is worth it only for a claim that took this long to find.
constexpr double kSecondsWorthFlushing = 1;

void require(bool holds, const char* fault) {
  if (!holds) throw Error(fault);
}

template <class Claim>
Claim read_derived_claim(const nlohmann::json& record, const Problem& key, const ClaimName& name) {
  auto claim = record.get<Claim>();
  claim.standing.conditional = name.conditional;
  for (const Dependency& bound : claim.dependencies) {
    require(bound.m >= 0 && bound.n >= 0 && bound.m <= key.m && bound.n <= key.n &&
                bound.m + bound.n < key.m + key.n,
            "a dependency is not strictly smaller");
  }
  return claim;
}

// The searches behind the cell's claims.
std::vector<std::pair<ClaimName, const SearchProof*>> searches_of(const CellClaims& claims) {
  std::vector<std::pair<ClaimName, const SearchProof*>> searches;
  for (const auto& claim : claims.upper) {
    if (!claim->search || !claim->standing.certified) continue;
    searches.push_back({{"upper", claim->upper, claim->standing.conditional}, &*claim->search});
  }
  for (const auto& claim : claims.classes) {
    if (!claim->standing.certified) continue;
    searches.push_back({{"classes", claim->ones, claim->standing.conditional}, &claim->search});
  }
  return searches;
}

// Asks the files, since another process may have replaced a claim by one with another search.
bool is_claimed(const fs::path& cell_folder, const std::string& search, int ones) {
  for (const bool conditional : {false, true}) {
    for (const ClaimName& name :
         {ClaimName{"upper", ones - 1, conditional}, ClaimName{"classes", ones, conditional}}) {
      const std::optional<std::string> bytes = read_file(cell_folder / name.file());
      if (bytes && bytes->find('"' + search + '"') != std::string::npos) return true;
    }
  }
  return false;
}

bool is_replaced(const ClaimName& lost, const CellClaims& claims) {
  const Standing wanted{.conditional = lost.conditional};
  if (lost.kind == "lower") {
    return !claims.lower.empty() && claims.lower.front()->matrix.ones() >= lost.value;
  }
  if (lost.kind == "upper") {
    return std::ranges::any_of(claims.upper, [&](const auto& claim) {
      return claim->upper <= lost.value && claim->standing.meets(wanted);
    });
  }
  return std::ranges::any_of(claims.classes, [&](const auto& claim) {
    return claim->ones == lost.value && claim->standing.meets(wanted);
  });
}

}  // namespace

Store::Store(StoreOptions options) : options_(std::move(options)) {
  if (!options_.folder) return;
  open_store_folder(*options_.folder, !options_.read_only);
  for (const std::string& name : names_in(*options_.folder / "cells")) {
    if (const auto key = parse_cell_name(name)) unread_.insert(*key);
  }
}

std::vector<Problem> Store::cells() {
  const std::lock_guard lock(mutex_);
  std::set<Problem> keys = unread_;
  for (const auto& [key, known] : cells_) {
    if (!known.files.empty() || !known.lower.empty() || !known.upper.empty() ||
        !known.classes.empty()) {
      keys.insert(key);
    }
  }
  return {keys.begin(), keys.end()};
}

Store::Cell& Store::cell(const Problem& key) {
  Cell& known = cells_[key];
  if (unread_.erase(key) != 0) load_new_files(key, known);
  return known;
}

void Store::refresh(const Problem& problem) {
  const std::lock_guard lock(mutex_);
  load_new_files(problem.canonical(), cell(problem.canonical()));
}

bool Store::load_new_files(const Problem& key, Cell& known) {
  const auto folder = cell_folder(key);
  if (!folder) return false;
  bool loaded = false;
  for (const std::string& file : names_in(*folder)) {
    const std::optional<ClaimName> name = ClaimName::parse(file);
    if (!known.files.insert(file).second || !name) continue;
    try {
      load_claim(key, *name, known);
      loaded = true;
    } catch (const DamagedFile& damage) {
      withdraw(key, *name, damage.what());
    }
  }
  return loaded;
}

void Store::load_claim(const Problem& key, const ClaimName& name, Cell& known) {
  const fs::path path = cell_folder(key).value_or("") / name.file();
  const std::optional<nlohmann::json> record = read_record(path);
  if (!record) return;
  try {
    require(record->at("kind") == name.kind && record->get<Problem>() == key &&
                record->at(name.kind == "classes" ? "ones" : name.kind) == name.value,
            "it does not agree with its name");
    if (name.kind == "lower") {
      auto claim = record->get<LowerClaim>();
      require(claim.matrix.ones() == name.value && is_admissible(claim.matrix, key),
              "its matrix is not admissible with that many ones");
      keep(known, std::move(claim));
    } else if (name.kind == "upper") {
      keep(known, read_derived_claim<UpperClaim>(*record, key, name));
    } else {
      keep(known, read_derived_claim<ClassesClaim>(*record, key, name));
    }
  } catch (const nlohmann::json::exception&) {
    throw DamagedFile(path, "a key is missing or has the wrong type");
  } catch (const Error& fault) {
    throw DamagedFile(path, fault.what());
  }
}

void Store::write(const Problem& key, const ClaimName& name, nlohmann::json record,
                  double seconds) {
  const fs::path folder = cell_folder(key).value_or("");
  to_json(record, key);
  write_record(folder / name.file(), record);
  if (seconds >= kSecondsWorthFlushing) {
    flush_to_disk(folder / name.file());
    flush_to_disk(folder);
  }
  const std::lock_guard lock(mutex_);
  cell(key).files.insert(name.file());
}

void Store::withdraw(const Problem& key, const ClaimName& name, const std::string& cause) {
  warn_once(
      fmt::format("{}; the claim {}/{} no longer counts", cause, cell_name(key), name.file()));
  Cell& known = cell(key);
  const Standing standing{.conditional = name.conditional};
  const auto is_named = [&](const char* kind, int value, const Standing& other) {
    return name.kind == kind && name.value == value && other.rank() == standing.rank();
  };
  std::erase_if(known.classes, [&](const auto& claim) {
    return is_named("classes", claim->ones, claim->standing);
  });
  const auto erased = std::erase_if(known.upper, [&](const Upper& entry) {
    return is_named("upper", entry.claim->upper, entry.claim->standing);
  });
  if (erased != 0) {
    ++generation_;
    for (auto& [other_key, other] : cells_) {
      for (Upper& entry : other.upper) entry.counts = false;
    }
  }
  if (!writable()) return;
  const fs::path folder = cell_folder(key).value_or("");
  std::error_code error;
  fs::rename(folder / name.file(), folder / name.withdrawn_file(), error);
  if (error) return;
  known.files.erase(name.file());
  known.files.insert(name.withdrawn_file());
}

void Store::verify_files(const Problem& problem, const Stop& stop) {
  const auto folder = cell_folder(problem);
  if (!folder) return;
  const CellClaims all = claims(problem);
  for (const auto& [name, proof] : searches_of(all)) {
    try {
      verify_search_files(*folder, *proof, stop);
    } catch (const DamagedFile& damage) {
      const std::lock_guard lock(mutex_);
      withdraw(problem.canonical(), name, damage.what());
    }
  }
}

std::vector<LostClaim> Store::lost_claims() {
  const std::lock_guard lock(mutex_);
  std::map<std::tuple<int, Problem, std::string>, LostClaim> lost;
  const auto note = [&](const Problem& key, const ClaimName& name) {
    if (is_replaced(name, claims(key))) return;
    warn_missing(key, name);
    lost.insert({{key.m + key.n, key, name.file()}, {key, name}});
  };
  const auto note_dependencies = [&](const Problem& key, const auto& claim) {
    for (const Dependency& bound : claim->dependencies) {
      if (bound.assumed || bound.upper >= bound.m * bound.n) continue;
      note(key.resized(bound.m, bound.n).canonical(),
           {"upper", bound.upper, claim->standing.conditional});
    }
  };
  for (const Problem& key : cells()) {
    const CellClaims all = claims(key);
    for (const auto& claim : all.upper) note_dependencies(key, claim);
    for (const auto& claim : all.classes) note_dependencies(key, claim);
    if (!options_.folder) continue;
    for (const std::string& file : names_in(cell_folder(key).value_or(""))) {
      if (const auto name = ClaimName::parse_withdrawn(file)) note(key, *name);
    }
  }
  std::vector<LostClaim> in_order;
  in_order.reserve(lost.size());
  for (const auto& [order, claim] : lost) in_order.push_back(claim);
  return in_order;
}

void Store::tidy(const Problem& problem, const std::string& abandoned) {
  const fs::path folder = cell_folder(problem).value_or("");
  if (!writable() || !fs::exists(folder)) return;
  const auto leftovers = [&] {
    const CellClaims all = claims(problem);
    const auto is_spare = [&](const std::string& search, int ones) {
      if (is_replaced({"lower", ones, false}, all) ||
          is_replaced({"upper", ones - 1, false}, all)) {
        return search == abandoned || !is_enumeration(folder / search);
      }
      // Jobs that wait in a queue use a search too.
      return search == abandoned && !fs::exists(options_.folder.value_or("") / "jobs" /
                                                fmt::format("{}-{}", cell_name(problem), ones));
    };
    std::vector<std::string> names = names_in(folder);
    std::erase_if(names, [&](const std::string& name) {
      if (const auto withdrawn = ClaimName::parse_withdrawn(name))
        return !is_replaced(*withdrawn, all);
      const std::optional<int> ones = searched_ones(name);
      if (!ones) return !name.starts_with(".search-");
      return is_claimed(folder, name, *ones) || !is_spare(name, *ones);
    });
    return names;
  };
  // The first look saves the lock where there is nothing to do. Only the second can be trusted.
  refresh(problem);
  if (leftovers().empty()) return;
  const SearchLock lock(folder);
  if (!lock.try_exclusive()) return;
  refresh(problem);
  for (const std::string& name : leftovers()) lock.remove(folder / name);
}

}  // namespace zsolve
