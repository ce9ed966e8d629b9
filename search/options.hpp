#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace zsolve {

struct SearchOptions {
  std::uint64_t seed = 0;
  /// Use only what the paper's CNF says: its cases, its constraints, no cubes.
  bool plain = false;
  /// Measure the time that each propagator takes.
  bool time_propagators = false;
  /// Names of techniques to switch off, and on, against their defaults.
  std::vector<std::string> disabled;
  std::vector<std::string> enabled;
};

}  // namespace zsolve
