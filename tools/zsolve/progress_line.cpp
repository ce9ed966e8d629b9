#include "tools/zsolve/progress_line.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <condition_variable>
#include <cstdio>
#include <functional>

namespace zsolve::cli {
namespace {

constexpr const char* kClearLine = "\r\033[K";
constexpr std::chrono::milliseconds kInterval{250};

std::string stage_text(const Stage& stage) {
  const char* const name = stage.name;
  std::string text = name == nullptr ? "" : name;
  if (stage.done > 0 || stage.total > 0) text += fmt::format(" {}", stage.done.load());
  if (stage.total > 0) text += fmt::format("/{}", stage.total.load());
  return text;
}

std::string search_text(const ProverProgress& progress, double seconds) {
  const Progress& search = progress.search;
  const std::uint64_t nodes = search.catalogue_nodes;
  return fmt::format("cells {}/{}  {}cases {}/{}  {:.0f} conflicts/s", progress.cells_done.load(),
                     progress.cells_created.load(),
                     nodes == 0 ? "" : fmt::format("catalogue nodes {}  ", nodes),
                     search.cubes_done.load(), search.cubes_created.load(),
                     static_cast<double>(search.conflicts.load()) / seconds);
}

void paint(const std::stop_token& done, const std::function<std::string(double)>& text) {
  const Stopwatch watch;
  std::mutex mutex;
  std::condition_variable_any wake;
  std::unique_lock lock(mutex);
  bool painted = false;
  while (!wake.wait_for(lock, done, kInterval, [&] { return done.stop_requested(); })) {
    const double seconds = watch.seconds();
    std::fputs(fmt::format("{}{:.0f} s  {}", kClearLine, seconds, text(seconds)).c_str(), stderr);
    painted = true;
  }
  if (painted) std::fputs(kClearLine, stderr);
}

}  // namespace

ProgressLine::ProgressLine(const ProverProgress& progress) {
  if (isatty(STDERR_FILENO) == 0) return;
  painter_ = std::jthread(paint, [&progress](double seconds) {
    return progress.stage.name == nullptr ? search_text(progress, seconds)
                                          : stage_text(progress.stage);
  });
}

ProgressLine::ProgressLine(const Stage& stage, Output output) {
  if (isatty(STDERR_FILENO) == 0) return;
  if (output == Output::kMeanwhile && isatty(STDOUT_FILENO) != 0) return;
  painter_ = std::jthread(paint, [&stage](double /*seconds*/) { return stage_text(stage); });
}

void warn(const std::string& message) {
  std::fflush(stdout);
  std::fprintf(stderr, "%szsolve: %s\n", isatty(STDERR_FILENO) != 0 ? kClearLine : "",
               message.c_str());
}

}  // namespace zsolve::cli
