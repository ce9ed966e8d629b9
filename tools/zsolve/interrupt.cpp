#include "tools/zsolve/interrupt.hpp"

#include <pthread.h>

#include <csignal>

namespace zsolve::cli {

// A thread waits for the signals, because a handler could reach `stop` only through a global.
InterruptGuard::InterruptGuard(Stop& stop) {
  sigset_t signals;
  sigemptyset(&signals);
  for (const int number : {SIGINT, SIGTERM, SIGUSR2}) sigaddset(&signals, number);
  pthread_sigmask(SIG_BLOCK, &signals, nullptr);
  listener_ = std::jthread([signals, &stop](const std::stop_token& done) {
    int number = 0;
    while (sigwait(&signals, &number) == 0 && !done.stop_requested()) stop.request();
  });
}

InterruptGuard::~InterruptGuard() {
  listener_.request_stop();
  pthread_kill(listener_.native_handle(), SIGUSR2);
}

}  // namespace zsolve::cli
