#include "search/strategy/cases.hpp"

#include <algorithm>
#include <map>
#include <numeric>

namespace zsolve {
namespace {

constexpr std::size_t kMaxPartitions = 200'000;

void widen(Interval& hull, Interval other) {
  hull = {std::min(hull.lo, other.lo), std::max(hull.hi, other.hi)};
}

std::vector<int> rare_ranks_first(const std::vector<Interval>& rows) {
  const auto multiplicity = [&](Interval sum) { return std::ranges::count(rows, sum); };
  // Of two equally common sums the lighter one, which is last already.
  const Interval commonest =
      *std::ranges::max_element(rows.rbegin(), rows.rend(), {}, multiplicity);
  if (commonest == rows.back()) return {};
  std::vector<int> ranks(rows.size());
  std::iota(ranks.begin(), ranks.end(), 0);
  std::stable_partition(ranks.begin(), ranks.end(),
                        [&](int rank) { return rows[rank] != commonest; });
  return ranks;
}

/// Adds a case, given as the search sees it. With shared sums, it joins the last one if their
/// heaviest rows agree; otherwise they would have no prefix in common.
void add_case(std::vector<Case>& cases, const Strategy& strategy, Case seen) {
  if (strategy.sums != Sums::kShared) {
    if (strategy.rare_rows_first) seen.row_ranks = rare_ranks_first(seen.rows);
  } else if (!cases.empty() && cases.back().rows[0] == seen.rows[0]) {
    Case& shared = cases.back();
    for (std::size_t row = 0; row < seen.rows.size(); ++row)
      widen(shared.rows[row], seen.rows[row]);
    for (Interval& col : shared.cols) widen(col, seen.cols[0]);
    return;
  }
  cases.push_back(std::move(seen));
}

void turn_back(Case& seen) {
  std::swap(seen.rows, seen.cols);
  seen.transposed = true;
}

}  // namespace

CaseMaker::CaseMaker(const Problem& problem, int ones, const SmallerBounds& bounds,
                     const Stop& stop)
    : problem_(problem), ones_(ones), bounds_(bounds) {
  const auto keep_in = [](std::vector<Entry>& entries, const Problem& crossing) {
    return [&entries, crossing](const Partition& sums) {
      entries.push_back({sums, heaviest_row_allowed(crossing, sums)});
      return entries.size() < kMaxPartitions;
    };
  };
  listed_ =
      for_each_row_partition(problem, ones, bounds, keep_in(rows_, problem.transposed()), &stop) &&
      for_each_col_partition(problem, ones, bounds, keep_in(cols_, problem), &stop);
}

// A matrix that may be transposed can be turned so that no column is heavier than all rows.
bool CaseMaker::compatible(const Entry& rows, const Entry& cols) const {
  if (problem_ == problem_.transposed() && cols.sums[0] > rows.sums[0]) return false;
  return rows.sums[0] <= cols.heaviest_across && cols.sums[0] <= rows.heaviest_across;
}

// With only what deleting one line says of the sums.
Case CaseMaker::loose_case(bool transposed) const {
  const int m = problem_.m;
  const int n = problem_.n;
  const Interval row{std::clamp(ones_ - bounds_.upper(m - 1, n), 0, n), n};
  const Interval col{std::clamp(ones_ - bounds_.upper(m, n - 1), 0, m), m};
  return {std::vector(m, row), std::vector(n, col), transposed};
}

std::optional<std::vector<Case>> CaseMaker::cases(const Strategy& strategy,
                                                  std::size_t max_cases) const {
  if (!listed_) {
    if (strategy.sums != Sums::kShared) return std::nullopt;
    return std::vector{loose_case(strategy.transposed)};
  }
  const std::vector<Entry>& all_rows = strategy.transposed ? cols_ : rows_;
  const std::vector<Entry>& all_cols = strategy.transposed ? rows_ : cols_;
  // Argument D sees only two numbers of a partition, so partitions that agree in them go together.
  std::map<std::pair<int, int>, std::vector<const Entry*>> col_groups;
  for (const Entry& cols : all_cols)
    col_groups[{cols.sums[0], cols.heaviest_across}].push_back(&cols);
  const auto lightest_col = [](const Entry* cols) { return cols->sums.back(); };
  for (auto& [key, group] : col_groups) std::ranges::stable_sort(group, {}, lightest_col);

  std::vector<Case> result;
  const auto add = [&](Case seen) { add_case(result, strategy, std::move(seen)); };
  for (const Entry& rows : all_rows) {
    std::optional<Case> open;
    for (const auto& [key, group] : col_groups) {
      if (!compatible(rows, *group[0])) continue;
      if (strategy.sums == Sums::kFixed) {
        if (result.size() + group.size() > max_cases) return std::nullopt;
        for (const Entry* cols : group) add(fixed_case(rows.sums, cols->sums));
        continue;
      }
      const Interval hull{lightest_col(group[0]), group[0]->sums[0]};
      if (!open) open = fixed_case(rows.sums, group[0]->sums);
      for (Interval& col : open->cols) widen(col, hull);
    }
    if (open) add(std::move(*open));
    if (strategy.sums == Sums::kOpen && result.size() > max_cases) return std::nullopt;
  }
  if (strategy.transposed) std::ranges::for_each(result, turn_back);
  return result;
}

}  // namespace zsolve
