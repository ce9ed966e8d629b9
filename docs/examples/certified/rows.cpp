#include <algorithm>

#include "encode/user_rules.hpp"
#include "tools/zsolve/command_line.hpp"

using namespace zsolve;

// Argument I without any one complete row: the heaviest columns must respect their bound.
std::optional<Justification> spare_row(const Prefix& prefix) {
  const Shape& shape = prefix.shape();
  for (int spared = 0; spared < prefix.size(); ++spared) {
    std::vector<std::pair<int, int>> least_sums;
    for (int col = 0; col < shape.n; ++col) {
      int sum = std::max<int>(prefix.top().room.lo[col], 0);
      for (int row = 0; row < prefix.size(); ++row)
        sum += row != spared && has_bit(prefix.row(row), col) ? 1 : 0;
      least_sums.emplace_back(sum, col);
    }
    std::ranges::sort(least_sums, std::greater());
    Mask kept = 0;
    int ones = 0;
    for (const auto& [sum, col] : least_sums) {
      kept |= bit(col);
      ones += sum;
      if (ones > shape.upper(shape.m - 1, count_bits(kept)))
        return Justification::inclusion(kRows, bit(spared), kept);
    }
  }
  return std::nullopt;
}

// Argument D for the candidate: any a-1 rows below it share at most b-1 of its columns.
std::optional<Justification> crowded_row(const Prefix& above, Mask candidate) {
  const Shape& shape = above.shape();
  if (shape.a == 1) return std::nullopt;
  std::int64_t load = 0;
  for (const int col : Bits(candidate))
    load += choose(std::max(above.top().room.lo[col] - 1, 0), shape.a - 1);
  if (load <= (shape.b - 1) * choose(above.rows_left() - 1, shape.a - 1)) return std::nullopt;
  return Justification::counting(kRows, first_bits(above.size() + 1), bit(above.size()));
}

int main(int argc, char** argv) {
  return cli::CommandLine({row_rule("spare-row", "Argument I without any one row", spare_row),
                           candidate_filter("crowded-row", "Argument D on a row", crowded_row)})
      .run(argc, argv);
}
