#pragma once

#include <cstdio>
#include <functional>
#include <memory>
#include <nlohmann/json_fwd.hpp>
#include <span>
#include <string>

#include "search/prover.hpp"
#include "tools/zsolve/command_line.hpp"
#include "tools/zsolve/result_claims.hpp"
#include "tools/zsolve/table_input.hpp"

namespace zsolve::cli {

/// The names in the values of --enable or --disable.
std::vector<std::string> split_at_commas(const std::vector<std::string>& lists);

/// The options of every command that solves, or needs smaller bounds.
struct SolvingOptions {
  int threads = 0;        ///< 0: one for each core, within the CPU quota.
  double time_limit = 0;  ///< 0: none.
  std::string store;
  std::string assume;
  bool check = false;
  bool repair = false;
  bool stats = false;
  bool lower_only = false;  ///< Only `table` offers this.
  std::string orientation = "auto";
  std::string sums = "auto";
  SearchOptions search;  ///< SolvingRun::search_options() is this, completed from the rest.
  std::string mark = "auto";
  double beta = -1;  ///< Negative: sampling chooses it.

  void add_to(Command& command);
  /// Only the threads, the time limit, the seed and the store.
  void add_basics_to(Command& command);

  TableInput tables{};
  std::string smaller = "prove";
};

/// What one solving command needs. From its construction, which must precede any other thread, the
/// time limit runs and Ctrl-C requests the stop.
///
///     SolvingRun run(options);
///     run.prove([&](Prover& prover) { result = prover.value(problem); });
///     ... print the result, or fill `json` ...
///     run.finish(run.claims().add(result), common.json ? &json : nullptr);
class SolvingRun {
 public:
  /// Throws Error on contradictory options, a bad table of assumptions, or a refused store.
  explicit SolvingRun(const SolvingOptions& options);
  ~SolvingRun();

  /// Runs `work` on the chosen number of threads, under a progress line if standard error is a
  /// terminal. The first call repairs the store if that was asked for.
  void execute(const std::function<void()>& work);
  /// The same for work that calls only the prover, which needs no TBB for one thread.
  void prove(const std::function<void(Prover&)>& work);

  Store& store();
  Prover& prover();
  const Stop& stop() const;
  const SearchOptions& search_options() const;
  /// For searches that the command runs itself.
  Progress* progress();
  Stage& stage();
  void add_stats(const SolverStats& stats);

  /// Ends the output. Under --check it runs zcheck on those claims, unless Ctrl-C was pressed, and
  /// throws Error if the check fails. With `json`, adds the keys `stats`, `seconds` and `check` and
  /// prints the object; otherwise prints to `out` the verdict, and the statistics under --stats.
  void finish(const ResultClaims& claims, nlohmann::json* json, std::FILE* out = stdout);
  /// The same for the best bounds and the lists of those cells.
  void finish(std::span<const Problem> cells, nlohmann::json* json, std::FILE* out = stdout);
  /// The same as the first, but `print` gets the object's text.
  void finish(const ResultClaims& claims, nlohmann::json* json, std::FILE* out,
              const std::function<void(const std::string&)>& print);
  /// None so far.
  ResultClaims claims() { return ResultClaims(store()); }

 private:
  struct Parts;
  std::unique_ptr<Parts> parts_;
};

}  // namespace zsolve::cli
