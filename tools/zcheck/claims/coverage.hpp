#pragma once

#include <vector>

#include "tools/zcheck/base/memory.hpp"
#include "tools/zcheck/base/problem.hpp"

namespace zcheck {

/// Throws a Failure that names a pair of partitions which passes arguments A, I and D
/// and lies in no case.
void check_coverage(const Question& question, const std::vector<Sums>& cases,
                    MemoryBudget* budget = nullptr);

}  // namespace zcheck
