#include "search/cluster/import.hpp"

#include <map>
#include <nlohmann/json.hpp>

#include "search/cubes/leaf.hpp"
#include "search/store/layout.hpp"
#include "search/store/record_file.hpp"

namespace zsolve {
namespace {

namespace fs = std::filesystem;

/// One folder's leaf for a cube.
struct Version {
  const fs::path* source = nullptr;  ///< Null for the search's own folder.
  std::string proof;
  std::vector<std::string> children;
  bool whole = false;  ///< All below it is finished, in one folder or another.
};

// Unlike read_leaf, it leaves a damaged record alone, and believes no file name that it holds.
Version read_foreign(const fs::path& folder, const Cube& cube, std::vector<Cube>& children) {
  const fs::path path = folder / (cube.name + ".json");
  Version version{&folder, "", {}};
  try {
    const nlohmann::json record = read_record(path).value_or(nullptr);
    record.at("proof").get_to(version.proof);
    bool fits = record.at("cube") == cube.literals && projections_in(record) == cube.projections &&
                version.proof.find('/') == std::string::npos;
    for (const nlohmann::json& child : record.at("children")) {
      children.push_back(cube.child(child.at("cube"), projections_in(child)));
      fits = fits && child.at("leaf") == children.back().name;
    }
    if (!fits) throw DamagedFile(path, "it is about another cube");
  } catch (const nlohmann::json::exception&) {
    throw DamagedFile(path, "it is not a leaf");
  }
  const std::optional<std::string> checksum = file_checksum(folder / version.proof);
  if (!checksum || !version.proof.ends_with(*checksum + ".drat.zst")) {
    throw DamagedFile(folder / version.proof, "it is missing or fails its checksum");
  }
  return version;
}

// The copy gets its name only when it is complete.
void copy_proof(const fs::path& from, const fs::path& to) {
  const fs::path draft = unfinished_path(to);
  fs::copy_file(from, draft);
  fs::rename(draft, to);
}

class Importer {
 public:
  Importer(const fs::path& folder, const std::vector<fs::path>& others,
           const std::function<void(const std::string&)>& warn, const Stop& stop)
      : folder_(folder), warn_(warn), stop_(stop) {
    for (const fs::path& other : others) {
      for (const std::string& name : names_in(other)) {
        if (name.ends_with(".json")) holders_[fs::path(name).stem()].push_back(&other);
      }
    }
  }

  /// Picks the cube's version, and says whether that is whole.
  bool choose(const Cube& cube) {
    if (stop_.requested()) return false;
    if (const auto known = chosen_.find(cube.name); known != chosen_.end())
      return known->second.whole;
    if (const std::optional<Leaf> own = read_leaf(folder_, cube)) {
      if (offer(cube, {}, own->children)) return true;
    }
    for (const fs::path* other : holders_[cube.name]) {
      std::vector<Cube> children;
      try {
        Version version = read_foreign(*other, cube, children);
        if (offer(cube, std::move(version), children)) return true;
      } catch (const DamagedFile& damage) {
        warn_(std::string(damage.what()) + "; it is left out");
      }
    }
    return false;
  }

  /// Children come first, so that a leaf is replaced only when all below the new one is there.
  std::size_t copy(const std::string& name) {
    const auto found = chosen_.find(name);
    if (found == chosen_.end()) return 0;
    const Version& version = found->second;
    std::size_t copied = 0;
    for (const std::string& child : version.children) copied += copy(child);
    if (version.source == nullptr || stop_.requested()) return copied;
    const std::string file = name + ".json";
    const std::optional<std::string> record = read_file(*version.source / file);
    if (!record) return copied;
    copy_proof(*version.source / version.proof, folder_ / version.proof);
    return copied + (write_file_atomically(folder_ / file, *record, version.whole) ? 1 : 0);
  }

 private:
  // The first version stands unless a later one is whole.
  bool offer(const Cube& cube, Version version, const std::vector<Cube>& children) {
    bool whole = true;
    for (const Cube& child : children) {
      whole = choose(child) && whole;
      version.children.push_back(child.name);
    }
    version.whole = whole;
    if (whole || !chosen_.contains(cube.name)) chosen_[cube.name] = std::move(version);
    return whole;
  }

  const fs::path& folder_;
  const std::function<void(const std::string&)>& warn_;
  const Stop& stop_;
  std::map<std::string, std::vector<const fs::path*>> holders_;
  std::map<std::string, Version> chosen_;
};

}  // namespace

std::size_t import_leaves(const StoredPlan& search, const std::vector<fs::path>& others,
                          const std::function<void(const std::string&)>& warn, const Stop& stop) {
  if (others.empty()) return 0;
  Importer importer(search.folder, others, warn, stop);
  std::size_t copied = 0;
  for (const Cube& root : root_cubes(search.plan)) {
    importer.choose(root);
    copied += importer.copy(root.name);
  }
  return copied;
}

}  // namespace zsolve
