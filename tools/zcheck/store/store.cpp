#include "tools/zcheck/store/store.hpp"

#include <algorithm>
#include <charconv>
#include <cstring>
#include <optional>

#include "tools/zcheck/base/failure.hpp"
#include "tools/zcheck/store/strays.hpp"

namespace zcheck {
namespace {

void check_format(const Path& folder) {
  constexpr std::string_view prefix = "zsolve store ";
  const Path path = folder / "FORMAT";
  if (!is_directory(folder)) fail<UsageError>("{} is not a folder", folder.string());
  if (!exists(path)) fail<UsageError>("{} is not a store: it has no FORMAT file", folder.string());
  std::string line;
  try {
    line = read_file(path, 1000);
  } catch (const Failure& failure) {
    throw UsageError(failure.what());
  }
  line.erase(line.find_last_not_of("\r\n") + 1);
  if (line == "zsolve store 1" || line == "zsolve store 2") return;
  int version = 0;
  if (line.starts_with(prefix)) std::from_chars(&line[prefix.size()], &line[line.size()], version);
  if (version > 2) {
    fail<UsageError>("{} has store format {}, which is newer than this zcheck's format 2",
                     folder.string(), version);
  }
  fail<UsageError>("{} is not a store: its FORMAT file is not zsolve's", folder.string());
}

/// Whatever could be taken for a claim counts as one, so that none goes unchecked.
std::optional<ClaimFile> as_claim(const Path& path) {
  const std::string name = path.filename();
  if (!is_claim_name(name)) return std::nullopt;
  const std::string kind = name.substr(0, name.find('-'));
  ClaimFile file{path, path.parent_path().filename(), kind};
  std::from_chars(&name[kind.size() + 1], &name[name.size()], file.value);
  file.conditional = name.ends_with("-conditional.json");
  return file;
}

[[noreturn]] void refuse_empty(const Path& folder, const char* lack,
                               const std::vector<std::string>& skipped) {
  std::string names;
  for (const std::string& name : skipped) names += "\n" + skipped_line(name);
  fail<UsageError>("nothing was checked: the store {} has {}{}", folder.string(), lack, names);
}

}  // namespace

Claim ClaimFile::parse(const std::string& record) const {
  Claim claim = parse_claim(record);
  const std::string proper = fmt::format("{}/{}-{}{}.json", claim.cell.name(), claim.kind,
                                         claim.value, conditional ? "-conditional" : "");
  if (proper != name()) fail("the record does not agree with its path; it is that of {}", proper);
  if (claim.cell != claim.cell.stored()) {
    fail("the cell belongs in the store as {}", claim.cell.stored().name());
  }
  return claim;
}

Store::Store(const Path& folder) : folder_(folder) {
  using std::filesystem::directory_iterator;
  check_format(folder);
  skipped_ = stray_claims(folder);
  if (!is_directory(folder / "cells")) refuse_empty(folder, "no folder cells/", skipped_);
  for (const auto& cell : directory_iterator(folder / "cells")) {
    if (!cell.is_directory() || cell.path().filename().string().starts_with('.')) continue;
    for (const auto& entry : directory_iterator(cell)) {
      if (auto file = as_claim(entry.path())) claims_.push_back(std::move(*file));
    }
  }
  if (claims_.empty()) refuse_empty(folder, "no claims", skipped_);
  std::sort(claims_.begin(), claims_.end(), [](const ClaimFile& x, const ClaimFile& y) {
    return strverscmp(x.path.c_str(), y.path.c_str()) < 0;
  });
  for (std::size_t i = 0; i < claims_.size(); ++i) by_cell_[claims_[i].cell].push_back(i);
}

std::size_t Store::claim_named(const std::string& name) const {
  const Path path(name);
  if (const auto cell = by_cell_.find(path.parent_path().filename()); cell != by_cell_.end()) {
    for (const std::size_t i : cell->second) {
      if (claims_[i].path.filename() == path.filename()) return i;
    }
  }
  fail<UsageError>("the store has no claim {}", name);
}

std::vector<std::size_t> Store::claims_on(const Cell& cell) const {
  const auto found = by_cell_.find(cell.stored().name());
  return found == by_cell_.end() ? std::vector<std::size_t>() : found->second;
}

std::optional<std::size_t> Store::find_support(const Dependency& dependency) const {
  const auto rank = [&](std::size_t i) {
    return std::pair(!claims_[i].conditional, claims_[i].value);
  };
  std::optional<std::size_t> best;
  for (const std::size_t i : claims_on(dependency.cell)) {
    if (claims_[i].kind != "upper" || claims_[i].value > dependency.upper) continue;
    if (!best || rank(i) > rank(*best)) best = i;
  }
  return best;
}

std::size_t Store::support_for(const Dependency& dependency) const {
  const std::optional<std::size_t> best = find_support(dependency);
  if (!best) {
    fail("a dependency is missing: no claim bounds {} by {}", dependency.cell.stored().name(),
         dependency.upper);
  }
  return *best;
}

}  // namespace zcheck
