#pragma once

#include <stdexcept>

namespace zsolve {

/// A failure whose message is meant for the user: bad input, a limit, or a failed write.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace zsolve
