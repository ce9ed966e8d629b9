#pragma once

#include <string>
#include <thread>

#include "search/prover.hpp"

namespace zsolve::cli {

/// While it lives, and if standard error is a terminal, one line there shows the work so far.
class ProgressLine {
 public:
  explicit ProgressLine(const ProverProgress& progress);
  /// For a command that prints as it goes, the line shows only if the output goes elsewhere.
  enum class Output { kAfterwards, kMeanwhile };
  explicit ProgressLine(const Stage& stage, Output output = Output::kAfterwards);

 private:
  std::jthread painter_;
};

/// Prints "zsolve: message" to standard error, in place of a progress line.
void warn(const std::string& message);

}  // namespace zsolve::cli
