#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "solver/stop.hpp"

namespace zsolve {

struct ProcessResult {
  int exit_code = 0;     ///< 128 + the signal, if one ended the process.
  bool stopped = false;  ///< Killed because the stop was requested.
  std::string out;
  std::string err;
  double seconds = 0;
  long peak_kilobytes = 0;
};

/// The executable of that name on PATH, or at that path if the name has a slash.
std::optional<std::filesystem::path> find_program(const std::string& name);

/// Runs a program without a shell, with `input` as its standard input, and waits for it.
/// Throws Error if it cannot be started.
ProcessResult run_process(const std::vector<std::string>& arguments, const std::string& input = "",
                          const Stop* stop = nullptr);

/// A new folder for temporary files, removed with all that it holds.
class ScratchFolder {
 public:
  ScratchFolder();
  ~ScratchFolder();
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;

  const std::filesystem::path& path() const { return path_; }
  std::string operator/(const std::string& name) const { return path_ / name; }

 private:
  std::filesystem::path path_;
};

}  // namespace zsolve
