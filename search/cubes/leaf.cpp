#include "search/cubes/leaf.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "search/store/json.hpp"
#include "search/store/record_file.hpp"

namespace zsolve {
namespace {

namespace fs = std::filesystem;

Leaf parse_leaf(const fs::path& path, const nlohmann::json& record, const Cube& cube) {
  const fs::path proof = path.parent_path() / record.at("proof").get<std::string>();
  const std::optional<std::string> checksum = file_checksum(proof);
  if (!checksum || !proof.string().ends_with(*checksum + ".drat.zst")) {
    throw DamagedFile(proof, "it is missing or fails its checksum");
  }
  if (record.at("cube").get<std::vector<int>>() != cube.literals ||
      projections_in(record) != cube.projections) {
    throw DamagedFile(path, "it is about another cube");
  }
  Leaf leaf;
  for (const nlohmann::json& child : record.at("children")) {
    leaf.children.push_back({cube.case_index, child.at("leaf"), child.at("cube"),
                             cube.generation + 1, projections_in(child)});
  }
  record.at("solutions").get_to(leaf.solutions);
  leaf.proof_bytes = fs::file_size(proof);
  leaf.seconds = record.value("seconds", 0.0);
  return leaf;
}

}  // namespace

std::optional<Leaf> read_leaf(const fs::path& folder, const Cube& cube) {
  const fs::path path = folder / (cube.name + ".json");
  try {
    const std::optional<nlohmann::json> record = read_record(path);
    if (!record) return std::nullopt;
    return parse_leaf(path, *record, cube);
  } catch (const DamagedFile& damage) {
    fmt::print(stderr, "zsolve: {}; proving that leaf again\n", damage.what());
  } catch (const nlohmann::json::exception&) {
    fmt::print(stderr, "zsolve: {} is not a leaf; proving it again\n", path.string());
  }
  fs::remove(path);
  return std::nullopt;
}

Leaf write_leaf(const fs::path& folder, const Cube& cube, Leaf leaf,
                const fs::path& unfinished_proof, const ProofSummary& proof) {
  const std::string proof_name = fmt::format("{}-{:016x}.drat.zst", cube.name, proof.checksum);
  fs::rename(unfinished_proof, folder / proof_name);
  leaf.proof_bytes = proof.bytes;

  nlohmann::json record{{"children", nlohmann::json::array()},
                        {"solutions", leaf.solutions},
                        {"proof", proof_name},
                        {"seconds", leaf.seconds}};
  record.update(cube_record(cube));
  if (!leaf.without.empty()) record["without"] = leaf.without;
  for (const Cube& child : leaf.children) {
    record["children"].emplace_back(cube_record(child))["leaf"] = child.name;
  }
  while (!write_record_if_absent(folder / (cube.name + ".json"), record)) {
    if (std::optional<Leaf> first = read_leaf(folder, cube)) return std::move(*first);
  }
  return leaf;
}

}  // namespace zsolve
