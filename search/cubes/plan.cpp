#include "search/cubes/plan.hpp"

#include <fmt/core.h>
#include <xxhash.h>

#include <nlohmann/json.hpp>

#include "search/store/claims.hpp"
#include "search/store/json.hpp"

namespace zsolve {

std::string Plan::folder_name() const {
  const std::string text = nlohmann::json(*this).dump();
  return fmt::format("search-{}-{:016x}", ones, XXH64(text.data(), text.size(), 0));
}

Cube Cube::child(std::vector<int> child_literals) const {
  return child(std::move(child_literals), projections);
}

Cube Cube::child(std::vector<int> child_literals, std::optional<Interval> child_projections) const {
  std::uint64_t hash = XXH64(child_literals.data(), child_literals.size() * sizeof(int),
                             XXH64(name.data(), name.size(), 0));
  if (child_projections) hash = XXH64(&*child_projections, sizeof(Interval), hash);
  return {case_index, fmt::format("{}-{:016x}", case_index, hash), std::move(child_literals),
          generation + 1, child_projections};
}

nlohmann::json cube_record(const Cube& cube) {
  nlohmann::json record{{"cube", cube.literals}};
  if (cube.projections) record["projections"] = *cube.projections;
  return record;
}

std::optional<Interval> projections_in(const nlohmann::json& record) {
  if (!record.contains("projections")) return std::nullopt;
  return record.at("projections").get<Interval>();
}

std::vector<Cube> root_cubes(const Plan& plan) {
  std::vector<Cube> roots;
  roots.reserve(plan.cases.size());
  for (std::size_t index = 0; index < plan.cases.size(); ++index) {
    roots.push_back({static_cast<int>(index), root_leaf_name(index), {}, 0});
  }
  return roots;
}

void to_json(nlohmann::json& json, const Plan& plan) {
  json = plan.problem;
  json["ones"] = plan.ones;
  json["dependencies"] = plan.dependencies;
  json["all_solutions"] = plan.all_solutions;
  json["plain"] = plan.plain;
  json["cases"] = plan.cases;
}

void from_json(const nlohmann::json& json, Plan& plan) {
  json.get_to(plan.problem);
  json.at("ones").get_to(plan.ones);
  json.at("dependencies").get_to(plan.dependencies);
  json.at("all_solutions").get_to(plan.all_solutions);
  json.at("plain").get_to(plan.plain);
  json.at("cases").get_to(plan.cases);
}

}  // namespace zsolve
