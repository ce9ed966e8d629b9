#include "search/cluster/split.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "solver/error.hpp"
#include "tools/zsolve/cell_output.hpp"
#include "tools/zsolve/cluster_options.hpp"
#include "tools/zsolve/decision_output.hpp"
#include "tools/zsolve/store_check.hpp"

namespace zsolve::cli {
namespace {

namespace fs = std::filesystem;

constexpr int kMaxJobs = 100'000;

struct SplitOptions : QuestionOptions {
  Granularity granularity{.jobs = 0};
  int shards = 0;
  bool estimate_only = false;
  ForecastOptions sampling;
};

ScriptSetting script_setting(const SplitOptions& options) {
  const std::string& assume = options.solving.assume;
  if (options.solving.store.empty() || options.granularity.jobs == 0) {
    throw Error("split needs --store and --jobs, or else --estimate-only");
  }
  ScriptSetting setting{fs::read_symlink("/proc/self/exe"), "zcheck", assume, options.shards};
  try {
    setting.zcheck = fs::absolute(find_checker());
  } catch (const Error&) {
    // The nodes may have it on their PATH.
  }
  return setting;
}

void add_split_keys(nlohmann::json& json, const SplitResult& result) {
  json["jobs"] = result.jobs.size();
  json["cubes"] = result.cubes;
  json["estimate"] = nullptr;
  if (result.round) {
    json["round"] = result.round->number;
    json["work_script"] = (result.round->folder / kWorkScript).string();
    json["check_script"] = (result.round->folder / kCheckScript).string();
    json["submit_script"] = (result.round->folder / kSubmitScript).string();
  }
  if (!result.forecast) return;
  nlohmann::json& estimate = json["estimate"];
  estimate["seconds"] = result.forecast->seconds;
  estimate["width"] = result.forecast->width;
  estimate["by_depth"] = result.forecast->seconds_by_depth;
  if (!result.round) estimate["by_seed"] = result.forecast->seconds_by_seed;
  for (const ClusterJob& job : result.jobs) estimate["by_job"].push_back(job.estimated_seconds);
}

void print_forecast(const Forecast& forecast, const std::vector<ClusterJob>& jobs) {
  fmt::print("estimate: {} on one core, from samples of width {}\n",
             duration_text(forecast.seconds), forecast.width);
  if (!forecast.seconds_by_seed.empty()) {
    const auto [least, most] = std::ranges::minmax(forecast.seconds_by_seed);
    fmt::print("spread: {} to {} over {} seeds\n", duration_text(least), duration_text(most),
               forecast.seconds_by_seed.size());
  }
  if (!jobs.empty()) {
    fmt::print("a job: least {}, median {}, most {}\n",
               duration_text(jobs.back().estimated_seconds),
               duration_text(jobs[jobs.size() / 2].estimated_seconds),
               duration_text(jobs.front().estimated_seconds));
  }
  fmt::print("{:>11}{:>16}{:>9}\n", "rows placed", "time", "share");
  for (std::size_t depth = 0; depth < forecast.seconds_by_depth.size(); ++depth) {
    const double seconds = forecast.seconds_by_depth[depth];
    if (seconds <= 0) continue;
    fmt::print("{:>11}{:>16}{:>8.1f}%\n", depth, duration_text(seconds),
               100 * seconds / forecast.seconds);
  }
}

void print_next_steps(const Question& question, const Round& round, const SolvingOptions& solving) {
  const std::string check = shell_word(round.folder / kCheckScript);
  fmt::print("next, with your site's options for sbatch:\n  {}\n",
             shell_word(round.folder / kSubmitScript));
  fmt::print("or by hand, each when the one before has ended:\n  sbatch {}\n",
             shell_word(round.folder / kWorkScript));
  fmt::print("  zsolve merge {} --store {}{}\n  sbatch {}\n  {} join\n", question_words(question),
             shell_word(solving.store), assume_words(question, round), check, check);
}

void print_split(const Question& question, const SplitResult& result,
                 const SolvingOptions& solving) {
  if (result.round) {
    fmt::print("round {}: {} cubes in {} jobs\n", result.round->number, result.cubes,
               result.round->jobs);
  }
  if (result.forecast) {
    print_forecast(*result.forecast, result.jobs);
  } else {
    fmt::print("no estimate: a list of candidate rows, or a catalogue, is past its limit\n");
  }
  if (result.round) print_next_steps(question, *result.round, solving);
}

int split(SplitOptions& options) {
  const Problem problem = options.problem();
  const ScriptSetting setting = options.estimate_only ? ScriptSetting() : script_setting(options);
  options.sampling.first_seed = options.solving.search.seed;
  SolvingRun run(options.solving);
  const Question question{run.store(), problem, options.ones};
  SplitResult result;
  run.execute([&] {
    result = options.estimate_only ? estimate_question(question, run.prover(), run.search_options(),
                                                       options.sampling, run.stop())
                                   : split_into_jobs(question, run.prover(), run.search_options(),
                                                     options.granularity, setting, run.stop());
  });
  const Decision answer = question.answer();
  const bool open = answer.status == Status::kUnknown;
  const bool stopped = open && !result.round && !result.forecast && run.stop().requested();
  nlohmann::json json = decision_json(answer, question.ones);
  add_split_keys(json, result);
  if (!options.common.json) {
    if (!open) print_decision(answer, question.ones);
    if (open && !stopped) print_split(question, result, options.solving);
  }
  run.finish(run.claims().add(answer), options.common.json ? &json : nullptr);
  if (!stopped) return exit_code_of(answer);
  explain_open_question(run.stop(), run.store().folder().has_value());
  return kExitStoppedEarly;
}

}  // namespace

void add_split_command(CommandLine& line) {
  const auto options = std::make_shared<SplitOptions>();
  Command command = line.add("split", "Divide a question of `decide` into jobs for many machines");
  options->add_to(command);
  command.option("--jobs", options->granularity.jobs, "Write this many jobs, of what is unfinished")
      .value_name("K")
      .range(1, kMaxJobs);
  command
      .option("--parts", options->granularity.parts,
              "Split each cube that would cost more than 1/N of a job (default 16)")
      .value_name("N")
      .range(1, 10'000);
  command
      .option("--width", options->granularity.width,
              "The width of the sample that gives each cube its cost (default 8)")
      .value_name("N")
      .range(1, 100'000);
  command
      .option("--shards", options->shards,
              "The tasks of the check script (default: one for each job)")
      .value_name("N")
      .range(1, kMaxJobs);
  command.flag("--estimate-only", options->estimate_only,
               "Only estimate the cost, and write no jobs");
  command
      .option("--sample-time", options->sampling.seconds,
              "With --estimate-only: the time for sampling (default 10)")
      .value_name("SECONDS")
      .range(0.001, 1e8);
  command
      .option("--seeds", options->sampling.seeds,
              "With --estimate-only: independent samples (default 5)")
      .value_name("N")
      .range(1, 1000);
  options->solving.add_to(command);
  command.examples(
      {"zsolve split 12 17 104 --minor 3 --assume table.tsv --estimate-only",
       "zsolve split 12 17 104 --minor 3 --assume table.tsv --store results --jobs 100"});
  command.run([options] { return split(*options); });
}

}  // namespace zsolve::cli
