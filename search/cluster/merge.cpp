#include "search/cluster/merge.hpp"

#include <fmt/core.h>

#include <set>

#include "search/cluster/import.hpp"
#include "search/store/record_file.hpp"
#include "search/store/search_folder.hpp"

namespace zsolve {
namespace {

namespace fs = std::filesystem;
using Warn = std::function<void(const std::string&)>;

// Takes each store's best matrix, and returns its folder of the cell.
std::vector<fs::path> import_witnesses(const Question& question,
                                       const std::vector<fs::path>& others, const Warn& warn) {
  std::vector<fs::path> cell_folders;
  for (const fs::path& folder : others) {
    Store other({.folder = folder, .read_only = true, .warn = warn});
    if (std::optional<LowerClaim> best = other.lower(question.cell())) {
      question.store.add_lower(question.cell(), std::move(*best));
    }
    cell_folders.push_back(other.cell_folder(question.cell()).value_or(""));
  }
  return cell_folders;
}

std::vector<fs::path> folders_of_plan(const StoredPlan& search,
                                      const std::vector<fs::path>& cell_folders, const Warn& warn) {
  const std::optional<std::string> plan = read_file(search.folder / "plan.json");
  std::vector<fs::path> folders;
  for (const fs::path& cell_folder : cell_folders) {
    const fs::path folder = cell_folder / search.folder.filename();
    if (read_file(folder / "plan.json") == plan) {
      folders.push_back(folder);
    } else {
      warn(fmt::format("{} holds no leaves of this split", cell_folder.string()));
    }
  }
  return folders;
}

struct JobIndex {
  std::map<std::string, int> by_cube;
  std::set<int> unreadable;
};

JobIndex index_jobs(const Round& round, const Warn& warn) {
  JobIndex index;
  for (int job = 1; job <= round.jobs; ++job) {
    try {
      for (const Cube& cube : round.read_job(job)) index.by_cube[cube.name] = job;
    } catch (const DamagedFile& damage) {
      warn(damage.what());
      index.unreadable.insert(job);
    }
  }
  return index;
}

// An open cube without a job may be in any job whose file cannot be read.
void list_missing(MergeResult& result, const std::set<int>& unreadable) {
  std::set<int> missing;
  for (const OpenCube& open : result.survey.open) {
    if (open.job == 0) {
      ++result.cubes_without_job;
    } else {
      missing.insert(open.job);
    }
  }
  if (result.cubes_without_job > 0) missing.insert(unreadable.begin(), unreadable.end());
  result.missing_jobs.assign(missing.begin(), missing.end());
}

}  // namespace

MergeResult merge_results(const Question& question, const std::vector<fs::path>& others,
                          const Warn& warn, const Stop& stop) {
  MergeResult result;
  result.round = read_round(question);
  const std::vector<fs::path> cell_folders = import_witnesses(question, others, warn);
  question.store.verify_files(question.cell(), stop);
  const SearchLock lock(result.round ? std::optional(question.cell_folder()) : std::nullopt);
  const std::optional<StoredPlan> search =
      result.round ? plan_of_round(question, *result.round) : std::nullopt;
  JobIndex jobs;
  if (result.round && search) {
    jobs = index_jobs(*result.round, warn);
    result.imported =
        import_leaves(*search, folders_of_plan(*search, cell_folders, warn), warn, stop);
    result.survey = survey_tree(*search, jobs.by_cube, stop);
  }
  // Files that were not read could be damaged, or finished.
  if (stop.requested()) throw Error("the merge was interrupted; run it again");
  if (search) claim_if_finished(question, *search, result.survey);
  if (question.is_answered()) return result;
  if (!search) fail_for_lack_of_split(question, result.round.has_value());
  list_missing(result, jobs.unreadable);
  return result;
}

}  // namespace zsolve
