#include "tools/zsolve/resumable_check.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "search/store/record_file.hpp"

namespace zsolve::cli {

std::vector<std::filesystem::path> ResumableCheck::report_files() const {
  const std::string name = checker.filename();
  std::vector<std::filesystem::path> files;
  for (int shard = 1; shards > 1 && shard <= shards; ++shard)
    files.push_back(reports / fmt::format("{}-{}-of-{}.json", name, shard, shards));
  files.push_back(reports / (name + ".json"));
  return files;
}

std::optional<Verdict> ResumableCheck::run(std::span<const Problem> cells, const Stop& stop,
                                           Stage& stage) const {
  namespace fs = std::filesystem;
  const auto check = [&](const std::vector<std::string>& options, const fs::path& report) {
    std::vector<std::string> arguments{checker, fs::absolute(store), "--json",
                                       fmt::format("--threads={}", threads)};
    if (!memory_limit.empty()) arguments.push_back("--memory-limit=" + memory_limit);
    for (const Problem& cell : cells) arguments.push_back("--cell=" + cell_name(cell));
    arguments.insert(arguments.end(), options.begin(), options.end());
    const ProcessResult result = run_process(arguments, "", &stop);
    if (stop.requested()) return std::optional<Verdict>();
    std::optional verdict(read_verdict(result));
    write_file_atomically(report, result.out);
    return verdict;
  };
  std::vector<fs::path> parts = report_files();
  const fs::path whole = parts.back();
  parts.pop_back();
  fs::remove(whole);

  for (;;) {
    const bool resumed =
        std::ranges::any_of(parts, [](const fs::path& part) { return fs::exists(part); });
    std::vector<std::string> join;
    stage.done = 0;
    for (const fs::path& part : parts) {
      const std::string share = fmt::format("--shard={}/{}", stage.done + 1, shards);
      if (!fs::exists(part) && !check({share}, part)) return std::nullopt;
      join.push_back("--join=" + fs::absolute(part).string());
      ++stage.done;
    }
    try {
      std::optional<Verdict> verdict = check(join, whole);
      if (!verdict || verdict->holds || !resumed) return verdict;
    } catch (const Error&) {
      if (!resumed) throw;
    }
    // The reports that were kept may be about other cells or proofs, or from another version.
    for (const fs::path& part : parts) fs::remove(part);
  }
}

}  // namespace zsolve::cli
