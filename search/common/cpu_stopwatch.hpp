#pragma once

#include <ctime>

namespace zsolve {

/// The CPU time of the calling thread since construction, which other load on the machine does not
/// inflate. One thread must construct and read it.
class CpuStopwatch {
 public:
  double seconds() const { return now() - start_; }

 private:
  static double now() {
    timespec time{};
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
    return static_cast<double>(time.tv_sec) + 1e-9 * static_cast<double>(time.tv_nsec);
  }

  double start_ = now();
};

}  // namespace zsolve
