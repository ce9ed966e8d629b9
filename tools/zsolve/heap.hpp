#pragma once

#include <memory>

namespace zsolve::cli {

/// Asks for one huge page under the allocations that follow, which spares a short run most of its
/// page faults. The result fills the heap up to that page, is never touched, and must be kept.
[[nodiscard]] std::unique_ptr<char[]> start_heap_on_huge_page();

}  // namespace zsolve::cli
