#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "bench/peer.hpp"
#include "encode/files/tables/options.hpp"

namespace zsolve::bench {

/// Every limit is in seconds for one instance, and 0 means none.
struct Settings {
  std::string zsolve;  ///< The path of the program to measure.
  std::string zcheck;
  std::string assume;                   ///< Empty: the smaller bounds are proved first, untimed.
  std::vector<std::string> options;     ///< More words for `zsolve decide`.
  std::vector<std::string> user_rules;  ///< The names of all that the program has, on or off.
  int threads = 1;
  int repeats = 1;
  bool proofs = true;
  double limit = 0;
  std::vector<Peer> peers;
  double peer_limit = 200;
  std::vector<std::string> ablated;  ///< Techniques to switch off, one at a time.
  double ablation_limit = 60;
  TableReadOptions table{};  ///< How to read `assume`.
};

struct Check {
  bool accepted = false;
  double seconds = 0;
  long peak_kilobytes = 0;
};

struct Result {
  Instance instance;
  Run zsolve;                  ///< The run of median time, with the greatest memory of all repeats.
  bool repeatable = true;      ///< Whether the repeats gave one answer.
  bool certified = true;       ///< False if the answer rests on a rule that zcheck does not know.
  std::optional<Check> check;  ///< None without a certificate.
  std::optional<int> cases;    ///< The number of the paper's cases, if a peer needed them.
  std::vector<std::optional<Run>> peers;  ///< None where the peer cannot state the instance.
  std::vector<Run> ablations;

  /// Whether all runs that finished gave one answer.
  bool agrees() const;
};

struct Report {
  Settings settings;
  std::vector<Result> results;
  bool complete = true;  ///< False if the stop or an error left instances out.
  std::string error{};   ///< What ended the run after some instances had been measured.

  /// Whether all answers agree and every certificate is accepted.
  bool sound() const;
};

/// Measures the instances in turn, one process at a time. `log` is told each step before it starts.
Report run_benchmark(const std::vector<Instance>& instances, const Settings& settings,
                     const Stop& stop, const std::function<void(const std::string&)>& log);

}  // namespace zsolve::bench
