#include "tools/zsolve/progress_line.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <condition_variable>
#include <cstdio>

namespace zsolve::cli {
namespace {

constexpr const char* kClearLine = "\r\033[K";
constexpr std::chrono::milliseconds kInterval{250};

void paint(const std::stop_token& done, const ProverProgress& progress) {
  const Stopwatch watch;
  std::mutex mutex;
  std::condition_variable_any wake;
  std::unique_lock lock(mutex);
  bool painted = false;
  while (!wake.wait_for(lock, done, kInterval, [&] { return done.stop_requested(); })) {
    const Progress& search = progress.search;
    const double seconds = watch.seconds();
    const std::string line = fmt::format(
        "{}{:.0f} s  cells {}/{}  cases {}/{}  {:.0f} conflicts/s", kClearLine, seconds,
        progress.cells_done.load(), progress.cells_created.load(), search.cubes_done.load(),
        search.cubes_created.load(), static_cast<double>(search.conflicts.load()) / seconds);
    std::fputs(line.c_str(), stderr);
    painted = true;
  }
  if (painted) std::fputs(kClearLine, stderr);
}

}  // namespace

ProgressLine::ProgressLine(const ProverProgress& progress) {
  if (isatty(STDERR_FILENO) != 0) painter_ = std::jthread(paint, std::cref(progress));
}

void warn(const std::string& message) {
  std::fflush(stdout);
  std::fprintf(stderr, "%szsolve: %s\n", isatty(STDERR_FILENO) != 0 ? kClearLine : "",
               message.c_str());
}

}  // namespace zsolve::cli
