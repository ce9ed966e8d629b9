#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <string>
#include <vector>

namespace zsolve {

/// What a rule did while a certain number of leading rows were complete.
struct DepthStats {
  std::uint64_t nodes = 0;  ///< The prefixes on which it was called.
  std::uint64_t conflicts = 0;
  std::uint64_t prunings = 0;  ///< Its propagations.
};

struct PropagatorStats {
  std::uint64_t calls = 0;
  std::uint64_t propagations = 0;
  std::uint64_t conflicts = 0;
  std::uint64_t reasons = 0;
  std::uint64_t reason_literals = 0;
  double seconds = 0;  ///< Measured only on request, since reading the clock slows the search.
  std::vector<DepthStats> by_depth{};  ///< Empty unless asked for.

  PropagatorStats& operator+=(const PropagatorStats& other) {
    calls += other.calls;
    propagations += other.propagations;
    conflicts += other.conflicts;
    reasons += other.reasons;
    reason_literals += other.reason_literals;
    seconds += other.seconds;
    if (by_depth.size() < other.by_depth.size()) by_depth.resize(other.by_depth.size());
    for (std::size_t depth = 0; depth < other.by_depth.size(); ++depth) {
      by_depth[depth].nodes += other.by_depth[depth].nodes;
      by_depth[depth].conflicts += other.by_depth[depth].conflicts;
      by_depth[depth].prunings += other.by_depth[depth].prunings;
    }
    return *this;
  }
};

struct SolverStats {
  std::uint64_t decisions = 0;
  std::uint64_t propagations = 0;
  std::uint64_t conflicts = 0;
  std::uint64_t restarts = 0;
  std::map<std::string, PropagatorStats, std::less<>> propagators;
  /// The counted work of the cubes, in units of roughly a nanosecond. The core leaves it at 0.
  std::uint64_t work = 0;

  SolverStats& operator+=(const SolverStats& other) {
    decisions += other.decisions;
    propagations += other.propagations;
    conflicts += other.conflicts;
    restarts += other.restarts;
    work += other.work;
    for (const auto& [name, added] : other.propagators) propagators[name] += added;
    return *this;
  }
};

enum class Status { kUnknown, kSat, kUnsat };

}  // namespace zsolve
