#pragma once

#include <algorithm>
#include <cstdint>

#include "solver/stop.hpp"

namespace zsolve {

/// An allowance of work, in units of about one table look-up. It is void once `stop` is requested.
class Budget {
 public:
  Budget(std::int64_t work, const Stop& stop) : left_(work), next_poll_(work), stop_(&stop) {}

  /// `base` at effort 0, and four times as much at each further level.
  static Budget at_effort(std::int64_t base, int effort, const Stop& stop) {
    return {base << (2 * std::clamp(effort, 0, kMaxEffort)), stop};
  }

  void spend(std::int64_t work) { left_ -= work; }
  std::int64_t left() const { return left_; }

  bool exhausted() {
    if (left_ <= next_poll_) {
      next_poll_ = left_ - kWorkBetweenPolls;
      if (stop_->requested()) left_ = 0;
    }
    return left_ <= 0;
  }

  /// Moves up to `work` units into an allowance of their own.
  Budget take(std::int64_t work) {
    work = std::max<std::int64_t>(0, std::min(work, left_));
    left_ -= work;
    return {work, *stop_};
  }

 private:
  static constexpr int kMaxEffort = 18;
  static constexpr std::int64_t kWorkBetweenPolls = 1 << 16;
  std::int64_t left_;
  std::int64_t next_poll_;
  const Stop* stop_;
};

}  // namespace zsolve
