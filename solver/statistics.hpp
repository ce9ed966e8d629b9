#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <string>

namespace zsolve {

struct PropagatorStats {
  std::uint64_t calls = 0;
  std::uint64_t propagations = 0;
  std::uint64_t conflicts = 0;
  std::uint64_t reasons = 0;
  std::uint64_t reason_literals = 0;
  double seconds = 0;  ///< Measured only on request, since reading the clock slows the search.

  PropagatorStats& operator+=(const PropagatorStats& other) {
    calls += other.calls;
    propagations += other.propagations;
    conflicts += other.conflicts;
    reasons += other.reasons;
    reason_literals += other.reason_literals;
    seconds += other.seconds;
    return *this;
  }
};

struct SolverStats {
  std::uint64_t decisions = 0;
  std::uint64_t propagations = 0;
  std::uint64_t conflicts = 0;
  std::uint64_t restarts = 0;
  std::map<std::string, PropagatorStats, std::less<>> propagators;

  SolverStats& operator+=(const SolverStats& other) {
    decisions += other.decisions;
    propagations += other.propagations;
    conflicts += other.conflicts;
    restarts += other.restarts;
    for (const auto& [name, added] : other.propagators) propagators[name] += added;
    return *this;
  }
};

enum class Status { kUnknown, kSat, kUnsat };

}  // namespace zsolve
