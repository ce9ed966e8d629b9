// The script that hands a whole round to Slurm.
#include <fmt/core.h>

#include "search/cluster/round.hpp"
#include "search/cluster/scripts.hpp"

namespace zsolve {
namespace {

constexpr const char* kSubmitSettings = R"(#!/bin/bash
set -euo pipefail
round={round}
jobs={jobs}
shards={shards}
)";

constexpr const char* kSubmit = R"script(
usage="Usage: $0 [--jobs LIST] [SBATCH_OPTION...]
Submits the work, the merge, the check and the join, each to start when the one before has ended.
  --jobs LIST     run only these jobs, such as 1-3,7, or none
  --mem=SIZE      the memory of each task (default 2G)
All options but --jobs go to each sbatch, as in: $0 --partition=long --time=2:00:00"

die() {
  echo "$0: $1" >&2
  exit 1
}

list=1-$jobs
options=()
memory=(--mem=2G)
if [[ -n ${SBATCH_MEM_PER_NODE:-}${SBATCH_MEM_PER_CPU:-} ]]; then memory=(); fi
while (($# > 0)); do
  case $1 in
    -h | --help) echo "$usage" && exit ;;
    --jobs=*) list=${1#*=} ;;
    --jobs) list=${2:-} && shift $(($# > 1)) ;;
    -a* | --array* | -d* | --dependency*) die "$1 is set by this script; see --help" ;;
    --mem | --mem=* | --mem-per-*) memory=() options+=("$1") ;;
    --) ;;
    *) options+=("$1") ;;
  esac
  shift
done
command -v sbatch >/dev/null || die "sbatch is not on PATH; without Slurm, run $round/work.sbatch TASK"

# The greatest index is one below MaxArraySize, which is 1001 unless the site has changed it.
config=$(scontrol show config 2>/dev/null) || config=
size=1000
if [[ $config =~ MaxArraySize\ *=\ *([0-9]+) ]]; then size=$((10#${BASH_REMATCH[1]} - 1)); fi
if [[ $config =~ max_array_tasks=([0-9]+) ]] && ((10#${BASH_REMATCH[1]} < size)); then
  size=$((10#${BASH_REMATCH[1]}))
fi
((size > 0)) || die "this Slurm allows no job arrays: its MaxArraySize is below 2"

# divide LIST LAST: sets arrays[OFFSET] to the indices that, added to the offset, give those tasks.
divide() {
  local range ranges first last end offset
  arrays=()
  [[ $1 != none ]] || return 0
  # The pattern comes first, because bash would run commands that it finds in an arithmetic operand.
  range='[0-9]{1,9}(-[0-9]{1,9})?'
  [[ $1 =~ ^$range(,$range)*$ ]] || die "--jobs takes a list such as 1-3,7, not \"$1\""
  IFS=, read -ra ranges <<<"$1"
  for range in "${ranges[@]}"; do
    first=$((10#${range%-*})) last=$((10#${range#*-}))
    ((1 <= first && first <= last && last <= $2)) || die "--jobs $range: the jobs are 1 to $2"
    for (( ; first <= last; first = end + 1)); do
      offset=$((first - 1 - (first - 1) % size))
      end=$((last < offset + size ? last : offset + size))
      arrays[offset]+=${arrays[offset]:+,}$((first - offset))-$((end - offset))
    done
  done
}

# Half a chain would never give a verdict.
submitted=()
cancel() {
  ((${#submitted[@]} == 0)) || scancel "${submitted[@]}" || true
  die "$1; no job is left in the queue"
}
trap 'cancel interrupted' INT TERM

# submit SBATCH_ARGUMENT...: appends :ID to $ids.
submit() {
  local id
  id=$(sbatch --parsable "${memory[@]}" "${options[@]}" "$@") || cancel "sbatch refused a job"
  submitted+=("${id%%;*}")
  ids+=:${id%%;*}
}

# submit_arrays SCRIPT SBATCH_OPTION...
submit_arrays() {
  local offset
  for offset in "${!arrays[@]}"; do submit "${@:2}" "--array=${arrays[offset]}" "$1" "$offset"; done
}

# Prints the stage's jobs, and keeps them in $before for the next.
end_stage() {
  [[ -z $ids ]] || echo "$1:${ids//:/ }"
  before=$ids ids=
}

ids=
divide "$list" "$jobs"
submit_arrays "$round/work.sbatch"
end_stage work

# The merge runs even if tasks have failed, since it names them. Then it fails, and the rest goes.
submit ${before:+"--dependency=afterany$before"} "$round/merge.sbatch"
end_stage merge
merge=${before#:}

divide "1-$shards" "$shards"
submit_arrays "$round/check.sbatch" "--dependency=afterok:$merge" --kill-on-invalid-dep=yes
end_stage check

submit "--dependency=afterok:$merge,afterany$before" --kill-on-invalid-dep=yes "$round/join.sbatch"
end_stage join
echo "The answer will be in zsolve-merge-$merge.log, and the verdict in zsolve-join-${before#:}.log."
)script";

}  // namespace

std::string submit_script(const Round& round, const ScriptSetting& setting) {
  return fmt::format(kSubmitSettings,
                     fmt::arg("round", shell_word(std::filesystem::absolute(round.folder))),
                     fmt::arg("jobs", round.jobs), fmt::arg("shards", setting.shards)) +
         kSubmit;
}

}  // namespace zsolve
