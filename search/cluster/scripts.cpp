#include "search/cluster/scripts.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>

#include "search/cluster/round.hpp"

namespace zsolve {
namespace {

namespace fs = std::filesystem;

constexpr const char* kPreamble = R"(#!/bin/bash
#SBATCH --job-name=zsolve-{stage}-{cell}-{ones}
{array}#SBATCH --ntasks=1
#SBATCH --cpus-per-task=1
#SBATCH --requeue
#SBATCH --output=zsolve-{stage}-{job}.log
#SBATCH --open-mode=append
set -eu
)";

// The pattern comes first, because bash would run commands that it finds in an arithmetic operand.
constexpr const char* kTaskNumber = R"(
# The argument is added to the array index. Without Slurm, it is the task's number.
offset=${1:-0}
if [[ ! $offset =~ ^[0-9]{1,9}$ ]]; then
  echo "$0: the argument must be a number, not \"$offset\"" >&2
  exit 1
fi
task=$((10#${SLURM_ARRAY_TASK_ID:-0} + 10#$offset))
threads=${SLURM_CPUS_PER_TASK:-1}
)";

constexpr const char* kWork = R"(store={store}
{task_number}
# By exec, the solver gets Slurm's SIGTERM itself, and saves what it has done.
exec {zsolve} work {question} --round {round} --jobs "$task" \
  --store "${{ZSOLVE_STORE:-$store}}" --threads "$threads"
)";

constexpr const char* kCheck = R"(store={store}
reports={reports}
check=({zcheck} "$store" --cell {cell}{assume})

# Under Slurm, zcheck may count on three quarters of the task's memory.
memory=$((10#${{SLURM_MEM_PER_NODE:-0}}))
((memory > 0)) || memory=$((10#${{SLURM_MEM_PER_CPU:-0}} * 10#${{SLURM_CPUS_PER_TASK:-1}}))
if ((memory > 1)) && [[ $* != *--memory-limit* ]]; then
  check+=("--memory-limit=$((memory * 3 / 4))M")
fi

if [[ ${{1:-}} == join ]]; then
  exec "${{check[@]}}" "${{@:2}}" --join "$reports"/*.json
fi
{task_number}
mkdir -p "$reports"
draft=$reports/.$task.$HOSTNAME.$$
status=0
"${{check[@]}}" --shard "$task/{shards}" --threads "$threads" --json >"$draft" || status=$?
# Only a whole report gets its name. Status 2 is the report of a fault.
if ((status == 0 || status == 2)); then mv "$draft" "$reports/$task.json"; else rm "$draft"; fi
exit "$status"
)";

constexpr const char* kMerge = R"(status=0
{zsolve} merge {question} --store {store}{assume} \
  --threads "${{SLURM_CPUS_PER_TASK:-1}}" || status=$?
# Only an answer lets the check start.
((status == 10 || status == 20))
)";

constexpr const char* kJoin = R"(exec {check} join --threads "${{SLURM_CPUS_PER_TASK:-1}}"
)";

std::string path_word(const fs::path& path) {
  return shell_word(fs::absolute(path));
}

std::string store_word(const Question& question) {
  return path_word(question.store.folder().value_or(""));
}

/// With no tasks, the job is no array.
std::string preamble(const Question& question, const char* stage, int tasks = 0) {
  return fmt::format(
      kPreamble, fmt::arg("stage", stage), fmt::arg("cell", cell_name(question.problem)),
      fmt::arg("ones", question.ones),
      fmt::arg("array", tasks == 0 ? "" : fmt::format("#SBATCH --array=1-{}\n", tasks)),
      fmt::arg("job", tasks == 0 ? "%j" : "%A_%a"));
}

}  // namespace

std::string shell_word(const std::string& text) {
  const auto is_plain = [](unsigned char letter) {
    return std::isalnum(letter) != 0 || std::string_view("/._-").find(letter) != std::string::npos;
  };
  if (!text.empty() && std::ranges::all_of(text, is_plain)) return text;
  std::string word = "'";
  for (const char letter : text) word += letter == '\'' ? R"('\'')" : std::string(1, letter);
  return word + "'";
}

std::string question_words(const Question& question) {
  const Problem& problem = question.problem;
  return fmt::format("{} {} {} --minor {}x{}", problem.m, problem.n, question.ones, problem.a,
                     problem.b);
}

std::string work_script(const Question& question, const Round& round,
                        const ScriptSetting& setting) {
  return preamble(question, "work", round.jobs) +
         fmt::format(
             kWork, fmt::arg("store", store_word(question)), fmt::arg("task_number", kTaskNumber),
             fmt::arg("zsolve", shell_word(setting.zsolve)),
             fmt::arg("question", question_words(question)), fmt::arg("round", round.number));
}

std::string check_script(const Question& question, const Round& round,
                         const ScriptSetting& setting) {
  return preamble(question, "check", setting.shards) +
         fmt::format(
             kCheck, fmt::arg("store", store_word(question)), fmt::arg("task_number", kTaskNumber),
             fmt::arg("reports", path_word(round.folder / "reports")),
             fmt::arg("zcheck", shell_word(setting.zcheck)),
             fmt::arg("cell", cell_name(question.problem)),
             fmt::arg("assume", assume_words(question, round)), fmt::arg("shards", setting.shards));
}

std::string merge_script(const Question& question, const Round& round,
                         const ScriptSetting& setting) {
  return preamble(question, "merge") +
         fmt::format(kMerge, fmt::arg("zsolve", shell_word(setting.zsolve)),
                     fmt::arg("question", question_words(question)),
                     fmt::arg("store", store_word(question)),
                     fmt::arg("assume", assume_words(question, round)));
}

std::string join_script(const Question& question, const Round& round) {
  return preamble(question, "join") +
         fmt::format(kJoin, fmt::arg("check", path_word(round.folder / kCheckScript)));
}

std::string assume_words(const Question& question, const Round& round) {
  if (question.store.assumptions().empty()) return "";
  return " --assume " + path_word(round.folder / kAssumedTable);
}

}  // namespace zsolve
