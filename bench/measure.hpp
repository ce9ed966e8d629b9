#pragma once

#include <cstdint>
#include <exception>
#include <string>
#include <vector>

#include "bench/process.hpp"
#include "solver/statistics.hpp"

namespace zsolve::bench {

/// What one solver took for one instance.
struct Run {
  Status status = Status::kUnknown;  ///< Unknown means out of time.
  double seconds = 0;
  long peak_kilobytes = 0;
  std::uint64_t proof_bytes = 0;
  int cases_done = 0;  ///< Only for a solver that takes the paper's cases one by one.
  // Only for zsolve, as its statistics give them.
  std::uint64_t work = 0;
  std::uint64_t conflicts = 0;

  bool finished() const { return status != Status::kUnknown; }
  /// Counts one more process.
  void add(const ProcessResult& process);
};

/// Thrown when the whole benchmark is stopped, so that no half-measured run is reported.
struct Interrupted : std::exception {};

/// Runs a program for its time and peak memory, and kills it after `limit` seconds unless that is
/// 0.
ProcessResult measure(const std::vector<std::string>& arguments, double limit, const Stop& stop);

/// The answer by the exit codes of the SAT competition, or else by its `s` line. Unknown if the
/// process was stopped. Throws Error if it ended by itself without an answer.
Status answer_of(const std::string& program, const ProcessResult& process);

/// Throws an Error with the program's exit code and last words.
[[noreturn]] void fail(const std::string& program, const ProcessResult& process);

}  // namespace zsolve::bench
