#include <algorithm>
#include <numeric>

#include "encode/user_rules.hpp"
#include "tools/zsolve/command_line.hpp"

using namespace zsolve;

// Moves the last row and one other to the top, and sorts the columns. If that gives a greater
// matrix of the same case, this one is not needed.
std::optional<Justification> better_pair(const Prefix& prefix) {
  const int last = prefix.size() - 1;
  for (int other = 0; other < last; ++other) {
    std::vector<int> rows(prefix.shape().m);
    std::vector<int> cols(prefix.shape().n);
    std::iota(rows.begin(), rows.end(), 0);
    std::iota(cols.begin(), cols.end(), 0);
    std::ranges::stable_sort(rows, {}, [&](int row) { return row != other && row != last; });
    for (int place = last; place >= 0; --place) {
      const Mask row = prefix.row(rows[place]);
      std::ranges::stable_sort(cols, {}, [row](int col) { return !has_bit(row, col); });
    }
    const Justification why = Justification::symmetry(rows, cols);
    if (find_flaw(prefix, prefix.size(), why) == nullptr) return why;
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
  return cli::CommandLine({row_rule("better-pair", "Try other rows at the top", better_pair),
                           candidate_filter("crowded-row", "Argument D on a row", crowded_row)})
      .run(argc, argv);
}
