#pragma once

#include <fmt/core.h>

#include <stdexcept>
#include <string>
#include <utility>

namespace zcheck {

/// A certificate does not show what it claims, or cannot be read. Exit status 2.
struct Failure : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// The request cannot be carried out, so nothing is said about any claim. Exit status 1.
struct UsageError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

template <typename Error = Failure, typename... Arguments>
[[noreturn]] void fail(fmt::format_string<Arguments...> message, Arguments&&... arguments) {
  throw Error(fmt::format(message, std::forward<Arguments>(arguments)...));
}

/// Runs `work`, and puts `place` before the message of any Failure.
template <typename Work>
auto within(const std::string& place, const Work& work) {
  try {
    return work();
  } catch (const Failure& failure) {
    fail("{}: {}", place, failure.what());
  }
}

}  // namespace zcheck
