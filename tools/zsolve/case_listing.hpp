#pragma once

#include <nlohmann/json_fwd.hpp>
#include <string>
#include <vector>

#include "encode/partitions.hpp"
#include "tools/zsolve/common_options.hpp"
#include "tools/zsolve/solving_options.hpp"

namespace zsolve::cli {

/// What `partitions` and `encode` are asked.
struct CaseOptions {
  CommonOptions common;
  SolvingOptions solving;
  int rows = 0;
  int cols = 0;
  int ones = 0;

  void add_to(Command& command);
  Problem problem() const { return common.problem(rows, cols); }
};

/// The paper's cases for one command, with the smaller bounds that they rest on.
class CaseListing {
 public:
  /// The most cases that a command holds in memory.
  static constexpr std::size_t kMaxHeld = 100'000;

  /// Proves the smaller bounds that are not assumed.
  explicit CaseListing(const CaseOptions& options);

  void for_each(const PairVisitor& visit);
  /// Throws Error if there are more than kMaxHeld.
  std::vector<Case> collect();
  /// Whether the time limit or Ctrl-C came. The output is then reported as incomplete.
  bool interrupted();
  const Stop& stop() const { return run_.stop(); }
  Stage& stage() { return run_.stage(); }

  /// Prints the summary, or `json` with the summary's keys, and returns the exit code.
  int finish(nlohmann::json& json);

 private:
  const CaseOptions& options_;
  SolvingRun run_;
  std::vector<Dependency> dependencies_;
  std::uint64_t count_ = 0;
  bool complete_ = true;
};

/// The keys `rows` and `cols` of a case with fixed sums.
nlohmann::json sums_json(const Case& sums);

}  // namespace zsolve::cli
