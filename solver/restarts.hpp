#pragma once

#include <algorithm>
#include <cstdint>

namespace zsolve {

/// Asks for a restart when recent clauses have a higher glue than usual: the search has then
/// entered a region where it learns little.
class RestartPolicy {
 public:
  void observe(std::uint32_t glue) {
    ++since_restart_;
    ++conflicts_;
    // Each is a plain mean until its window has filled.
    recent_ += (glue - recent_) / std::min(conflicts_, kRecentWindow);
    usual_ += (glue - usual_) / std::min(conflicts_, kUsualWindow);
  }

  bool due() const { return since_restart_ >= least_gap_ && recent_ > kMargin * usual_; }

  /// The gap grows without bound, so the search ends however few clauses are kept.
  void restarted() {
    since_restart_ = 0;
    least_gap_ += kGapGrowth;
  }

 private:
  static constexpr double kRecentWindow = 32;
  static constexpr double kUsualWindow = 8192;
  static constexpr double kMargin = 1.1;
  static constexpr double kGapGrowth = 1.0 / 64;

  double conflicts_ = 0;
  double since_restart_ = 0;
  double least_gap_ = 10;
  double recent_ = 0;
  double usual_ = 0;
};

}  // namespace zsolve
