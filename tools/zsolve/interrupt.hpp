#pragma once

#include <thread>

#include "solver/stop.hpp"

namespace zsolve::cli {

/// While it lives, SIGINT and SIGTERM stop `stop` instead of ending the program. A SIGINT that
/// comes over a second later does end it.
/// Create it before any other thread starts, since threads inherit the signal mask.
class InterruptGuard {
 public:
  explicit InterruptGuard(Stop& stop);
  ~InterruptGuard();

 private:
  std::jthread listener_;
};

}  // namespace zsolve::cli
