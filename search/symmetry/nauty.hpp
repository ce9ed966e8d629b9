#pragma once

// nauty's header uses the C keyword.
#define _Thread_local thread_local
#include <nauty/nauty.h>
#undef _Thread_local

static_assert(HAVE_TLS, "nauty must be built with thread-local storage");

namespace zsolve {

/// Without this, a worker thread that ends would leak nauty's work space.
inline void free_nauty_space() {
  nauty_freedyn();
  nautil_freedyn();
  naugraph_freedyn();
}

}  // namespace zsolve
