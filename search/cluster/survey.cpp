#include "search/cluster/survey.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "search/common/parallel.hpp"
#include "search/cubes/leaf.hpp"
#include "search/store/catalogue_folder.hpp"
#include "search/store/record_file.hpp"

namespace zsolve {

double Survey::seconds() const {
  double total = 0;
  for (const TimedLeaf& leaf : leaves) total += leaf.seconds;
  return total;
}

Survey survey_tree(const StoredPlan& search, const std::map<std::string, int>& jobs,
                   const Stop& stop) {
  return survey_tree(search, jobs, {}, stop);
}

Survey survey_tree(const StoredPlan& search, const std::map<std::string, int>& jobs,
                   const SearchOptions& options, const Stop& stop) {
  Survey survey;
  std::vector<OpenCube> level;
  for (Cube& root : root_cubes(search.plan)) level.push_back({std::move(root)});
  while (!level.empty()) {
    std::vector<std::optional<Leaf>> leaves(level.size());
    for_each_index(options, level.size(), [&](std::size_t index) {
      if (!stop.requested()) leaves[index] = read_leaf(search.folder, level[index].cube);
    });
    std::vector<OpenCube> below;
    for (std::size_t index = 0; index < level.size(); ++index) {
      OpenCube& node = level[index];
      std::optional<Leaf>& leaf = leaves[index];
      if (const auto found = jobs.find(node.cube.name); found != jobs.end())
        node.job = found->second;
      if (!leaf) {
        survey.open.push_back(std::move(node));
        continue;
      }
      if (!leaf->solutions.empty()) {
        throw DamagedFile(search.folder / (node.cube.name + ".json"), "it is no refutation");
      }
      for (Cube& child : leaf->children) {
        below.push_back({std::move(child), node.job, static_cast<int>(survey.leaves.size())});
      }
      survey.leaves.push_back({leaf->seconds, node.job, node.parent});
      survey.proof_bytes += leaf->proof_bytes;
    }
    level = std::move(below);
  }
  return survey;
}

void claim_if_finished(const Question& question, const StoredPlan& search, const Survey& survey) {
  if (!survey.open.empty() || question.is_answered()) return;
  const Plan& plan = search.plan;
  if (question.store.assumptions().empty() &&
      std::ranges::any_of(plan.dependencies, &Dependency::assumed) &&
      !question.store.standing(plan.problem, plan.dependencies)) {
    throw Error(
        "all jobs are done, but they rest on assumed bounds; give --assume as for the split");
  }
  SearchResult refutation;
  refutation.cases = plan.cases;
  refutation.dependencies = plan.dependencies;
  refutation.folder = search.folder.filename();
  refutation.leaves = survey.leaves.size();
  refutation.proof_bytes = survey.proof_bytes + catalogue_bytes(question.cell_folder(), plan.cases);
  refutation.seconds = survey.seconds();
  question.store.add_upper(plan.problem, upper_claim_of(plan.ones, refutation, plan.plain));
}

}  // namespace zsolve
