#pragma once

#include <string>
#include <thread>

#include "search/prover.hpp"

namespace zsolve::cli {

/// While it lives, and if standard error is a terminal, one line there shows the work so far.
class ProgressLine {
 public:
  explicit ProgressLine(const ProverProgress& progress);

 private:
  std::jthread painter_;
};

/// Prints "zsolve: message" to standard error, in place of a progress line.
void warn(const std::string& message);

}  // namespace zsolve::cli
