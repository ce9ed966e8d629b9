#include "search/cluster/work.hpp"

#include <atomic>

#include "search/cubes/cube_tree.hpp"
#include "search/store/search_folder.hpp"

namespace zsolve {
namespace {

/// A thousand tasks may share one file server.
constexpr double kSecondsBetweenLooks = 10;

/// Notices another process's answer.
class Lookout {
 public:
  explicit Lookout(const Question& question) : question_(question) {}

  bool sees_answer() {
    double due = next_look_;
    const double now = watch_.seconds();
    if (now >= due && next_look_.compare_exchange_strong(due, now + kSecondsBetweenLooks) &&
        question_.is_answered()) {
      answered_ = true;
    }
    return answered_;
  }

 private:
  const Question& question_;
  Stopwatch watch_;
  std::atomic<double> next_look_ = 0;
  std::atomic<bool> answered_ = false;
};

}  // namespace

WorkResult run_jobs(const Question& question, const Round& round, const std::vector<int>& jobs,
                    const Stop& stop, Progress* progress) {
  const SearchLock lock(question.cell_folder());
  Lookout lookout(question);
  if (lookout.sees_answer()) return {{}, jobs, 0, {}};
  const std::optional<StoredPlan> search = plan_of_round(question, round);
  if (!search) fail_for_lack_of_split(question, true);

  const CubeSolver solver(search->plan, round.options);
  CubeTree tree(solver, stop, progress);
  const CubeTree::Gate gate = [&](std::uint64_t /*work*/) { return !lookout.sees_answer(); };
  WorkResult result;
  for (const int job : jobs) {
    const bool goes_on = !stop.requested() && !tree.found_witness() && !lookout.sees_answer();
    const bool finished = goes_on && tree.run(round.read_job(job), search->folder, gate).empty();
    (finished ? result.finished : result.unfinished).push_back(job);
  }
  const SearchResult& totals = tree.result();
  if (tree.found_witness()) {
    question.store.add_lower(question.cell(), {totals.solutions.at(0), "search", totals.seconds});
  }
  result.leaves = totals.leaves;
  result.stats = totals.stats;
  return result;
}

}  // namespace zsolve
