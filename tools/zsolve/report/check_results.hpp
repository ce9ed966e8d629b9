#pragma once

#include <map>
#include <optional>
#include <string>
#include <tuple>

#include "search/store/layout.hpp"

namespace zsolve {

struct CheckResult {
  bool holds = true;
  double seconds = 0;
  std::string error;
  bool formal = false;  ///< The verdict is zformal's.

  const char* checker() const { return formal ? "zformal" : "zcheck"; }
};

/// What runs of `zcheck --json` or `zformal --json` said about each claim.
class CheckResults {
 public:
  CheckResults() = default;
  /// Throws Error if the file is not such an output.
  explicit CheckResults(const std::string& path);
  /// The same for another run, or for the .json files of a folder. A shard adds only its times,
  /// and a refusal is never overruled.
  void add(const std::string& path);

  /// None if no run reached a verdict on the claim. A refusal goes first, and then zformal's word.
  std::optional<CheckResult> find(const Problem& problem, const ClaimName& claim) const;
  /// The verdict of zformal if `formal`, and otherwise of zcheck.
  std::optional<CheckResult> find(const Problem& problem, const ClaimName& claim,
                                  bool formal) const;

 private:
  struct Heard {
    std::optional<CheckResult> verdict;
    double shard_seconds = 0;
  };

  void add_file(const std::string& path);

  std::map<std::tuple<std::string, std::string, bool>, Heard> heard_;  // By cell, file and checker.
};

}  // namespace zsolve
