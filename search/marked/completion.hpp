#pragma once

#include <memory>
#include <span>
#include <vector>

#include "encode/marking.hpp"
#include "encode/native_case.hpp"

namespace zsolve {

/// What setting up a completion costs, and finding that there is none, in roughly nanoseconds.
inline constexpr std::uint64_t kCompletionWork = 30'000;
inline constexpr std::uint64_t kSkippedWork = 1'000;

/// The case that completes one projection.
struct Completion {
  /// Null if counting rules the projection out.
  std::unique_ptr<NativeCase> native;
  /// For each column after the marked one, the index of its block.
  std::vector<int> order;
};

Completion make_completion(const Marking& marking, int points, std::span<const Mask> blocks,
                           const Switches& switches);

}  // namespace zsolve
