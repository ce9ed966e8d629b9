#pragma once

#include <cstdint>
#include <vector>

#include "tools/zcheck/base/problem.hpp"

namespace zcheck {

constexpr std::size_t max_partitions = 20'000'000;

/// Whether any column sums pass arguments A and I.
bool has_column_partition(const Question& question);

/// How many do, found without listing them. Throws Failure if more than max_partitions.
std::size_t count_column_partitions(const Question& question);

/// All column sums that pass arguments A and I, greatest first, in records of n + 1 bytes.
/// The last byte is the greatest row sum that argument D allows beside them.
/// Room is made for `expected` of them, and nothing else depends on that number.
std::vector<std::uint8_t> column_partitions(const Question& question, std::size_t expected = 0);

}  // namespace zcheck
