#pragma once

#include <array>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "bench/benchmark.hpp"

// Two configurations of zsolve, A and B, in alternating runs over several seeds.

namespace zsolve::bench {

struct DuelSettings {
  Settings common;  ///< Its options, peers and ablations are not used.
  std::array<std::vector<std::string>, 2> options;  ///< For `zsolve decide`, without a seed.
  std::uint64_t first_seed = 0;
  int seeds = 10;
};

/// A's run and B's with one seed.
using RunPair = std::array<Run, 2>;

struct DuelResult {
  Instance instance;
  /// By seed. They end with the first pair in which a run is out of time.
  std::vector<RunPair> pairs{};
  bool agree = true;  ///< Whether all runs that finished gave one answer.
  std::array<bool, 2> certified{true, true};
  std::array<std::optional<Check>, 2> checks{};  ///< Of the first seed's certificates.

  bool finished() const { return pairs.back()[0].finished() && pairs.back()[1].finished(); }
};

struct DuelReport {
  DuelSettings settings;
  std::vector<DuelResult> results{};
  bool complete = true;  ///< False if the stop or an error left instances out.
  std::string error{};   ///< What ended the run after some instances had been measured.

  /// Whether all answers agree and every certificate is accepted.
  bool sound() const;
  /// For each seed, the sums over the instances that both always finished. Empty if there is none.
  std::vector<RunPair> totals() const;
};

/// The geometric mean of B over A, and its 95% confidence interval.
struct Ratio {
  double value = 1;
  double low = 1;
  double high = 1;
};

/// By Student's t on the logarithms of the pairs' ratios. None for fewer than two pairs, or if a
/// value is not positive.
std::optional<Ratio> paired_ratio(std::span<const std::array<double, 2>> pairs);

/// `options` with `changes` in place of those that they contradict. An option's value may be a word
/// of its own; in the result it follows `=`. Throws Error if a word belongs to no option.
std::vector<std::string> changed_options(const std::vector<std::string>& options,
                                         const std::vector<std::string>& changes);

DuelReport run_duel(const std::vector<Instance>& instances, const DuelSettings& settings,
                    const Stop& stop, const std::function<void(const std::string&)>& log);

std::string to_text(const DuelReport& report);
std::string to_json(const DuelReport& report);
/// B against A, with a point for each instance and seed: one panel for time and one for work.
std::string to_svg(const DuelReport& report);

}  // namespace zsolve::bench
