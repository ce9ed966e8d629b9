#include "search/store/search_folder.hpp"
#include "search/store/catalogue_folder.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/file.h>
#include <unistd.h>

#include <charconv>
#include <nlohmann/json.hpp>
#include <set>

#include "search/store/record_file.hpp"

namespace zsolve {
namespace {

namespace fs = std::filesystem;

// Returns the leaf's children.
std::vector<std::string> verify_leaf(const fs::path& path) {
  const std::optional<nlohmann::json> leaf = read_record(path);
  if (!leaf) throw DamagedFile(path, "it is missing");
  std::vector<std::string> children;
  std::string proof_name;
  try {
    leaf->at("proof").get_to(proof_name);
    for (const nlohmann::json& child : leaf->at("children")) children.push_back(child.at("leaf"));
  } catch (const nlohmann::json::exception&) {
    throw DamagedFile(path, "it is not a leaf");
  }
  const fs::path proof = path.parent_path() / proof_name;
  const std::optional<std::string> checksum = file_checksum(proof);
  if (!checksum) throw DamagedFile(proof, "it is missing");
  if (!proof_name.ends_with(*checksum + ".drat.zst")) {
    throw DamagedFile(proof, "its checksum does not match");
  }
  return children;
}

}  // namespace

SearchLock::SearchLock(const std::optional<fs::path>& cell_folder) {
  if (!cell_folder) return;
  std::error_code error;
  fs::create_directories(*cell_folder, error);
  if (error)
    throw Error(fmt::format("cannot write {}: {}", cell_folder->string(), error.message()));
  presence_.emplace(*cell_folder);
  // Where a file system has no locks, try_exclusive fails too, and so nothing is ever removed.
  fd_ = open(cell_folder->c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  if (fd_ >= 0) flock(fd_, LOCK_SH);
}

SearchLock::~SearchLock() {
  if (fd_ >= 0) close(fd_);
}

bool SearchLock::try_exclusive() const {
  return fd_ >= 0 && flock(fd_, LOCK_EX | LOCK_NB) == 0 && presence_ && presence_->become_remover();
}

void SearchLock::remove(const fs::path& entry) const {
  if (presence_) presence_->remove(entry);
}

void verify_search_files(const fs::path& cell_folder, const SearchProof& proof, const Stop& stop) {
  std::vector<std::string> pending;
  pending.reserve(proof.cases.size());
  for (std::size_t index = 0; index < proof.cases.size(); ++index) {
    pending.push_back(root_leaf_name(index));
    const std::optional<CaseMark>& mark = proof.cases[index].mark;
    if (mark && !stop.requested()) CatalogueFolder(cell_folder, mark->catalogue).verify();
  }
  std::set<std::string> seen;
  while (!pending.empty() && !stop.requested()) {
    const std::string name = std::move(pending.back());
    pending.pop_back();
    if (!seen.insert(name).second) continue;
    for (std::string& child : verify_leaf(cell_folder / proof.folder / (name + ".json"))) {
      pending.push_back(std::move(child));
    }
  }
}

std::optional<int> searched_ones(const std::string& folder_name) {
  constexpr std::string_view kPrefix = "search-";
  if (!folder_name.starts_with(kPrefix)) return std::nullopt;
  const std::string_view rest = std::string_view(folder_name).substr(kPrefix.size());
  int ones = 0;
  if (std::from_chars(rest.begin(), rest.end(), ones).ec != std::errc()) return std::nullopt;
  return ones;
}

bool is_enumeration(const fs::path& search_folder) {
  try {
    const std::optional<nlohmann::json> plan = read_record(search_folder / "plan.json");
    return plan && plan->contains("all_solutions") && plan->at("all_solutions") == true;
  } catch (const DamagedFile&) {
    return false;
  }
}

void remove_search_folder(const fs::path& search_folder) {
  const fs::path hidden = unfinished_path(search_folder);
  std::error_code error;
  fs::rename(search_folder, hidden, error);
  if (!error) fs::remove_all(hidden, error);
}

}  // namespace zsolve
