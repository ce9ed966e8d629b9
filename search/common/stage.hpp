#pragma once

#include <atomic>
#include <cstddef>

namespace zsolve {

/// What a command is doing apart from search. Another thread may read it.
struct Stage {
  std::atomic<const char*> name = nullptr;  ///< A literal, or null during search.
  std::atomic<std::size_t> done = 0;
  std::atomic<std::size_t> total = 0;  ///< 0 if it is not known.

  void begin(const char* next, std::size_t count = 0) {
    done = 0;
    total = count;
    name = next;
  }
};

}  // namespace zsolve
