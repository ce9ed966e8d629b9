#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "encode/techniques.hpp"

namespace zsolve {

/// Which lines of the problem the search takes one by one.
enum class Orientation { kAuto, kShorterSide, kLongerSide };

/// How much of the sums a case fixes.
enum class Sums {
  kAuto,
  kShared,  ///< Only the heaviest row's, so that row partitions share their prefixes.
  kOpen,    ///< All row sums. The columns keep an interval.
  kFixed,   ///< All sums, as in the paper.
};

/// Whether the search starts from the lines through one marked line. See docs/marks.md.
enum class MarkUse {
  kAuto,    ///< Where sampling finds that cheaper.
  kAlways,  ///< Wherever a mark can apply.
  kNever,
};

struct SearchOptions {
  std::uint64_t seed = 0;
  /// Use only what the paper's CNF says: its cases, its constraints, no cubes.
  bool plain = false;
  /// Keep to the calling thread. This spares the start of TBB, which takes as long as a small
  /// search.
  bool serial = false;
  /// Measure the time that each propagator takes.
  bool time_propagators = false;
  /// Names of techniques to switch off, and on, against their defaults.
  std::vector<std::string> disabled{};
  std::vector<std::string> enabled{};
  std::vector<UserRule> rules{};
  Orientation orientation = Orientation::kAuto;
  Sums sums = Sums::kAuto;
  /// The work after which a case is first split, in units of roughly a nanosecond. Its parts get
  /// more, up to 64 times as much.
  std::uint64_t cube_budget = 15'000'000;
  MarkUse mark = MarkUse::kAuto;
  /// Twice the number that a mark's scores are counted from. If absent, sampling chooses it.
  std::optional<int> twice_beta{};
  /// Count what each propagator does by the number of complete rows.
  bool count_by_depth = false;

  /// Throws Error if a name is unknown.
  Switches switches() const { return {enabled, disabled, rules, plain}; }
};

}  // namespace zsolve
