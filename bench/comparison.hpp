#pragma once

#include <optional>
#include <string>
#include <vector>

#include "bench/benchmark.hpp"

namespace zsolve::bench {

/// A peer, or zsolve without one technique, beside zsolve itself on the same instances.
struct Comparison {
  Run other;
  Run zsolve;

  /// The other's time over zsolve's: only a lower bound if the other did not finish, and none if
  /// zsolve did not or the other had no case to solve.
  std::optional<double> ratio() const;
  /// Such as "152x", "> 30x" or "-".
  std::string ratio_text() const;
};

/// One peer or one ablation over the whole suite.
struct Series {
  std::string name;
  std::vector<std::optional<Comparison>> by_instance;

  /// Over the instances that it took part in, if any.
  std::optional<Comparison> total() const;
};

std::vector<Series> peer_series(const Report& report);
std::vector<Series> ablation_series(const Report& report);

/// Times and sizes are added and memory is the greatest. Unfinished if any instance is.
Run zsolve_total(const Report& report);

/// Three significant digits, without an exponent.
std::string rounded(double value);

}  // namespace zsolve::bench
