#include "tools/zsolve/interrupt.hpp"

#include <pthread.h>

#include <csignal>
#include <cstdlib>
#include <optional>

namespace zsolve::cli {

// A thread waits for the signals, because a handler could reach `stop` only through a global.
InterruptGuard::InterruptGuard(Stop& stop) {
  sigset_t signals;
  sigemptyset(&signals);
  for (const int number : {SIGINT, SIGTERM, SIGUSR2}) sigaddset(&signals, number);
  pthread_sigmask(SIG_BLOCK, &signals, nullptr);
  listener_ = std::jthread([signals, &stop](const std::stop_token& done) {
    int number = 0;
    std::optional<Stopwatch> since_first;
    while (sigwait(&signals, &number) == 0 && !done.stop_requested()) {
      stop.request();
      if (!since_first) since_first.emplace();
      // Not at once, since `timeout` and others send a signal twice.
      if (number == SIGINT && since_first->seconds() > 1) std::_Exit(128 + SIGINT);
    }
  });
}

InterruptGuard::~InterruptGuard() {
  listener_.request_stop();
  pthread_kill(listener_.native_handle(), SIGUSR2);
}

}  // namespace zsolve::cli
