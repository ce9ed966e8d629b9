#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace zcheck {

/// The command line, as typed.
struct Options {
  std::string store;
  std::optional<std::string> assume, minor, export_folder, to_lrat, shard, memory_limit;
  std::vector<std::string> cells, claims, join, drat;
  int threads = 0;  ///< One for each core, if 0.
  std::optional<int> sample;
  std::uint64_t seed = 0;
  bool json = false;
  bool lrat = false;
  bool hints = false;
};

/// What to print, and the exit status.
struct Outcome {
  std::string text;
  int status;
};

/// Throws if the request cannot be carried out.
Outcome run(const Options& options);

}  // namespace zcheck
