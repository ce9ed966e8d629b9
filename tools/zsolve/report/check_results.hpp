#pragma once

#include <map>
#include <optional>
#include <string>

#include "search/store/layout.hpp"

namespace zsolve {

struct CheckResult {
  bool holds = true;
  double seconds = 0;
  std::string error;
  bool formal = false;  ///< The verdict is zformal's.

  const char* checker() const { return formal ? "zformal" : "zcheck"; }
};

/// What a run of `zcheck --json` or `zformal --json` said about each claim.
class CheckResults {
 public:
  CheckResults() = default;
  /// Throws Error if the file is not such an output.
  explicit CheckResults(const std::string& path);

  /// None if that run did not reach a verdict on the claim.
  std::optional<CheckResult> find(const Problem& problem, const ClaimName& claim) const;

 private:
  std::map<std::pair<std::string, std::string>, CheckResult> by_cell_and_file_;
};

}  // namespace zsolve
