#include "tools/zsolve/heap.hpp"

#include <malloc.h>
#include <sys/mman.h>
#include <unistd.h>

#include <cstdint>

namespace zsolve::cli {

// Each call is advice: where it fails, the heap is an ordinary one.
std::unique_ptr<char[]> start_heap_on_huge_page() {
  constexpr int kHugePage = 2 << 20;
  // The padding makes the heap span the page. Setting it freezes the two thresholds, so they get
  // values like those that malloc would soon have chosen.
  mallopt(M_TOP_PAD, 2 * kHugePage);
  mallopt(M_MMAP_THRESHOLD, 2 * kHugePage);
  mallopt(M_TRIM_THRESHOLD, 4 * kHugePage);
  char* const end = static_cast<char*>(sbrk(0));
  const std::size_t gap = -reinterpret_cast<std::uintptr_t>(end) % kHugePage;
  auto filler = std::make_unique_for_overwrite<char[]>(gap);
  madvise(end + gap, kHugePage, MADV_HUGEPAGE);
  return filler;
}

}  // namespace zsolve::cli
