#include "bench/measure.hpp"

#include <fmt/core.h>
#include <malloc.h>

#include <algorithm>
#include <csignal>
#include <fstream>

#include "encode/files/text_input.hpp"
#include "solver/error.hpp"

namespace zsolve::bench {
namespace {

// Linux starts a child's peak memory at its parent's peak. This lowers ours to the few megabytes
// that are in use, which is less than any run of zsolve needs.
void forget_own_peak() {
  malloc_trim(0);
  std::ofstream("/proc/self/clear_refs") << "5";
}

}  // namespace

void Run::add(const ProcessResult& process) {
  seconds += process.seconds;
  peak_kilobytes = std::max(peak_kilobytes, process.peak_kilobytes);
}

ProcessResult measure(const std::vector<std::string>& arguments, double limit, const Stop& stop) {
  forget_own_peak();
  const Stop deadline(&stop, limit);
  ProcessResult process = run_process(arguments, "", &deadline);
  // Ctrl-C reaches the child too, and may do so first.
  if (stop.requested() || process.exit_code == 128 + SIGINT) throw Interrupted();
  return process;
}

Status answer_of(const std::string& program, const ProcessResult& process) {
  if (process.stopped) return Status::kUnknown;
  if (process.exit_code == 10) return Status::kSat;
  if (process.exit_code == 20) return Status::kUnsat;
  if (process.exit_code == 0) {
    for (const std::string_view line : split_lines(process.out)) {
      if (trim(line) == "s SATISFIABLE") return Status::kSat;
      if (trim(line) == "s UNSATISFIABLE") return Status::kUnsat;
    }
  }
  fail(program, process);
}

void fail(const std::string& program, const ProcessResult& process) {
  const std::vector<std::string_view> lines = split_lines(trim(process.err));
  throw Error(fmt::format("{} gave no answer (exit code {}){}{}", program, process.exit_code,
                          lines.empty() ? "" : ": ", lines.empty() ? "" : lines.back()));
}

}  // namespace zsolve::bench
