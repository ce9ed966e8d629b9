#include "search/cluster/merge.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "search/cluster/efficiency.hpp"
#include "search/cluster/job_list.hpp"
#include "tools/zsolve/cluster_options.hpp"
#include "tools/zsolve/decision_output.hpp"
#include "tools/zsolve/progress_line.hpp"

namespace zsolve::cli {
namespace {

struct MergeOptions : QuestionOptions {
  std::vector<std::string> others;
  int cores = 1000;
};

void add_merge_keys(nlohmann::json& json, const MergeResult& result) {
  json["round"] = result.round ? result.round->number : 0;
  json["jobs"] = result.round ? result.round->jobs : 0;
  json["missing"] = result.missing_jobs;
  json["missing_list"] = format_job_list(result.missing_jobs);
  json["open_cubes"] = result.survey.open.size();
  json["cubes_without_job"] = result.cubes_without_job;
  json["imported"] = result.imported;
  json["finished_leaves"] = result.survey.leaves.size();
  json["leaf_seconds"] = result.survey.seconds();
}

nlohmann::json efficiency_json(const Efficiency& efficiency, int cores) {
  return {{"cores", cores},
          {"core_seconds", efficiency.core_seconds},
          {"jobs", efficiency.jobs.efficiency},
          {"jobs_wall_seconds", efficiency.jobs.wall_seconds},
          {"cubes", efficiency.cubes.efficiency},
          {"cubes_wall_seconds", efficiency.cubes.wall_seconds}};
}

void print_efficiency(const Efficiency& efficiency, int cores) {
  fmt::print("the jobs took {} of one core; on {} cores:\n", duration_text(efficiency.core_seconds),
             cores);
  for (const auto& [name, replay] :
       {std::pair("jobs", efficiency.jobs), {"cubes", efficiency.cubes}}) {
    fmt::print("  the same {} would take {}, at {:.1f}% efficiency\n", name,
               duration_text(replay.wall_seconds), 100 * replay.efficiency);
  }
}

void print_missing(const MergeResult& result, const Round& round) {
  fmt::print(
      "unknown: {} of the {} jobs of round {} are missing; {} leaves are done, {} cubes open\n",
      result.missing_jobs.size(), round.jobs, round.number, result.survey.leaves.size(),
      result.survey.open.size());
  const std::string list = format_job_list(result.missing_jobs);
  if (!list.empty()) fmt::print("missing: {}\n", list);
  if (result.cubes_without_job == 0) {
    fmt::print("  sbatch --array={} {}\n", list, shell_word(round.folder / kWorkScript));
    if (const auto submit = round.folder / kSubmitScript; exists(submit)) {
      fmt::print(
          "or, in arrays of the allowed size, and with the merge and the check to follow:\n  {} "
          "--jobs {}\n",
          shell_word(submit), list);
    }
  } else {
    fmt::print("{} open cubes are in no intact job; run `zsolve split` again\n",
               result.cubes_without_job);
  }
}

int merge(const MergeOptions& options) {
  const Problem problem = options.problem();
  options.require_store();
  SolvingRun run(options.solving);
  const Question question{run.store(), problem, options.ones};
  MergeResult result;
  run.execute([&] {
    result =
        merge_results(question, {options.others.begin(), options.others.end()}, warn, run.stop());
  });
  const Decision answer = question.answer();
  const Efficiency efficiency = replay_on_cores(result.survey.leaves, options.cores);
  const bool measured = result.survey.open.empty() && efficiency.core_seconds > 0;

  nlohmann::json json = decision_json(answer, question.ones);
  add_merge_keys(json, result);
  json["efficiency"] = measured ? efficiency_json(efficiency, options.cores) : nlohmann::json();
  if (!options.common.json) {
    if (answer.status == Status::kUnknown && result.round) {
      print_missing(result, *result.round);
    } else {
      print_decision(answer, question.ones);
    }
    if (!options.others.empty())
      fmt::print("copied {} leaves from other stores\n", result.imported);
    if (measured) print_efficiency(efficiency, options.cores);
  }
  run.finish(run.claims().add(answer), options.common.json ? &json : nullptr);
  return exit_code_of(answer);
}

}  // namespace

void add_merge_command(CommandLine& line) {
  const auto options = std::make_shared<MergeOptions>();
  Command command =
      line.add("merge", "Join the results of jobs: exit status 10, 20, or 0 if some are missing");
  options->add_to(command);
  command.option("COPIES", options->others, "Other stores in which jobs ran; they are only read");
  options->add_store_to(command);
  command.option("--assume", options->solving.assume, "The table of bounds that the split assumed")
      .value_name("FILE");
  options->solving.tables.add_to(command);
  command.flag("--check", options->solving.check, "Run zcheck on the result, on this machine");
  command
      .option("--cores", options->cores, "Report the efficiency on this many cores (default 1000)")
      .value_name("N")
      .range(1, 1e7);
  command.examples({"zsolve merge 12 17 104 --minor 3 --store results --assume table.tsv",
                    "zsolve merge 11 11 70 --minor 3 --store results copy-1 copy-2 --check"});
  command.run([options] { return merge(*options); });
}

}  // namespace zsolve::cli
