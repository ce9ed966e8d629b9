#include "search/cluster/work.hpp"

#include <fmt/core.h>

#include <cstdlib>
#include <nlohmann/json.hpp>

#include "search/cluster/job_list.hpp"
#include "solver/error.hpp"
#include "tools/zsolve/cell_output.hpp"
#include "tools/zsolve/cluster_options.hpp"
#include "tools/zsolve/decision_output.hpp"

namespace zsolve::cli {
namespace {

struct WorkOptions : QuestionOptions {
  std::string jobs;
  int round = 0;
};

std::string named_jobs(const WorkOptions& options) {
  if (!options.jobs.empty()) return options.jobs;
  if (const char* index = std::getenv("SLURM_ARRAY_TASK_ID")) return index;
  throw Error("work needs --jobs, unless it is a task of a Slurm array");
}

void print_work(const Round& round, const WorkResult& result) {
  if (!result.finished.empty()) {
    fmt::print("round {}, finished: {}\n", round.number, format_job_list(result.finished));
  }
  if (!result.unfinished.empty()) {
    fmt::print("round {}, unfinished: {}\n", round.number, format_job_list(result.unfinished));
  }
}

int work(const WorkOptions& options) {
  const Problem problem = options.problem();
  const std::string jobs = named_jobs(options);
  options.require_store();
  SolvingRun run(options.solving);
  const Question question{run.store(), problem, options.ones};
  std::optional<Round> round = read_round(question, options.round);
  if (!round) fail_for_lack_of_split(question, false);
  // The split has switched off all of these, by names that its options still hold.
  round->options.rules = options.solving.search.rules;
  round->options.time_propagators = options.solving.stats;
  round->options.count_by_depth = options.solving.search.count_by_depth;
  WorkResult result;
  run.execute([&] {
    result =
        run_jobs(question, *round, parse_job_list(jobs, round->jobs), run.stop(), run.progress());
  });
  run.add_stats(result.stats);

  const Decision answer = question.answer();
  const bool open = answer.status == Status::kUnknown;
  nlohmann::json json = decision_json(answer, question.ones);
  json["round"] = round->number;
  json["finished"] = result.finished;
  json["unfinished"] = result.unfinished;
  json["job_leaves"] = result.leaves;
  if (!options.common.json)
    open ? print_work(*round, result) : print_decision(answer, question.ones);
  run.finish(run.claims(), options.common.json ? &json : nullptr);
  if (!open || result.unfinished.empty()) return 0;
  explain_open_question(run.stop(), true);
  return kExitStoppedEarly;
}

}  // namespace

void add_work_command(CommandLine& line) {
  const auto options = std::make_shared<WorkOptions>();
  Command command = line.add("work", "Run jobs that `split` wrote");
  options->add_to(command);
  options->add_store_to(command);
  options->solving.search.rules = command.rules();
  command.option("--jobs", options->jobs, "Such as 1-3,7, or all (default: $SLURM_ARRAY_TASK_ID)")
      .value_name("LIST");
  command.option("--round", options->round, "The split that the jobs are of (default: the latest)")
      .value_name("R")
      .range(1, 1e9);
  command
      .option("--time-limit", options->solving.time_limit,
              "Save the work and stop then, with exit status 3 (default, or 0: never)")
      .value_name("SECONDS")
      .range(0, 1e9);
  command.flag("--stats", options->solving.stats,
               "Report the counts and the time of each propagator");
  command.examples(
      {"zsolve work 12 17 104 --minor 3 --store results --jobs 1-50",
       "seq 100 | parallel zsolve work 12 17 104 --minor 3 --store results --threads 1 --jobs {}"});
  command.run([options] { return work(*options); });
}

}  // namespace zsolve::cli
