#pragma once

#include <atomic>
#include <chrono>

namespace zsolve {

/// Tells long work to end: on request, at a deadline, or when a parent stops. Thread-safe, and
/// `request` may be called from a signal handler.
class Stop {
 public:
  using Clock = std::chrono::steady_clock;

  Stop() = default;
  /// Stops with `parent`, which may be null, and after `seconds` if that is positive.
  explicit Stop(const Stop* parent, double seconds = 0) : parent_(parent) {
    if (seconds > 0 && seconds < kForeverSeconds) {
      deadline_ = Clock::now() + std::chrono::duration_cast<Clock::duration>(
                                     std::chrono::duration<double>(seconds));
    }
  }

  void request() { requested_.store(true, std::memory_order_relaxed); }

  /// Reads the clock if there is a deadline, so hot loops should ask only now and then.
  bool requested() const {
    return requested_.load(std::memory_order_relaxed) ||
           (deadline_ != Clock::time_point::max() && Clock::now() >= deadline_) ||
           (parent_ != nullptr && parent_->requested());
  }

 private:
  static constexpr double kForeverSeconds = 1e9;
  const Stop* parent_ = nullptr;
  Clock::time_point deadline_ = Clock::time_point::max();
  std::atomic<bool> requested_ = false;
};

/// Wall time since construction.
class Stopwatch {
 public:
  double seconds() const {
    return std::chrono::duration<double>(Stop::Clock::now() - start_).count();
  }

 private:
  Stop::Clock::time_point start_ = Stop::Clock::now();
};

}  // namespace zsolve
