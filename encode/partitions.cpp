#include "encode/partitions.hpp"

#include <algorithm>
#include <array>
#include <cstdint>

#include "encode/bounds.hpp"

namespace zsolve {
namespace {

// Algorithm 1 for the column sums. The most even way to spread the remaining ones has the least
// binomial sum and the least prefix sums at once. So one look at it tells whether a prefix can be
// completed, and the recursion meets no dead end.
class Generator {
 public:
  // `prefix_limits[k]` bounds the sum of the k heaviest columns.
  Generator(const Problem& problem, int ones, std::vector<int> prefix_limits)
      : problem_(problem), ones_(ones), prefix_limits_(std::move(prefix_limits)) {
    validate_for_search(problem);
    for (int sum = 0; sum <= problem.m + 1; ++sum) subsets_[sum] = binomial(sum, problem.a);
  }

  // Visits the partitions with no part above `heaviest`.
  bool run(int heaviest, const PartitionVisitor& visit, const Stop* stop) const {
    if (ones_ < 0 || ones_ > problem_.m * problem_.n) return true;
    Walk walk{Partition(problem_.n), visit, stop};
    return extend(walk, 0, ones_, heaviest, (problem_.b - 1) * subsets_[problem_.m]);
  }

  bool passes_argument_i(const Partition& parts) const {
    int sum = 0;
    for (int k = 1; k <= problem_.n; ++k) {
      sum += parts[k - 1];
      if (sum > prefix_limits_[k]) return false;
    }
    return true;
  }

 private:
  struct Walk {
    Partition parts;
    const PartitionVisitor& visit;
    const Stop* stop;
    unsigned visited = 0;
  };

  bool extend(Walk& walk, int placed, int left, int heaviest, std::int64_t capacity) const {
    const int open = problem_.n - placed;
    if (open == 0) {
      constexpr unsigned kStopInterval = 256;
      const bool look = walk.stop != nullptr && walk.visited++ % kStopInterval == 0;
      return !(look && walk.stop->requested()) && walk.visit(walk.parts);
    }
    for (int part = (left + open - 1) / open; part <= std::min(heaviest, left); ++part) {
      // A greater part only makes the completion less even.
      if (!can_complete(placed + 1, left - part, capacity - subsets_[part])) break;
      walk.parts[placed] = part;
      if (!extend(walk, placed + 1, left - part, part, capacity - subsets_[part])) return false;
    }
    return true;
  }

  bool can_complete(int placed, int left, std::int64_t capacity) const {
    int sum = ones_ - left;
    if (sum > prefix_limits_[placed]) return false;
    const int open = problem_.n - placed;
    if (open == 0) return capacity >= 0;
    const int light = left / open;
    const int heavy_parts = left % open;
    if (heavy_parts * subsets_[light + 1] + (open - heavy_parts) * subsets_[light] > capacity) {
      return false;
    }
    for (int k = 1; k <= open; ++k) {
      sum += light + (k <= heavy_parts ? 1 : 0);
      if (sum > prefix_limits_[placed + k]) return false;
    }
    return true;
  }

  Problem problem_;
  int ones_;
  std::vector<int> prefix_limits_;
  std::array<std::int64_t, kMaxSearchSide + 2> subsets_{};
};

Generator col_generator(const Problem& problem, int ones, const SmallerBounds& bounds) {
  std::vector<int> limits;
  for (int k = 0; k <= problem.n; ++k) limits.push_back(bounds.upper(problem.m, k));
  return {problem, ones, std::move(limits)};
}

Generator row_generator(const Problem& problem, int ones, const SmallerBounds& bounds) {
  std::vector<int> limits;
  for (int k = 0; k <= problem.m; ++k) limits.push_back(bounds.upper(k, problem.n));
  return {problem.transposed(), ones, std::move(limits)};
}

// Argument D with its binomials worked out once.
class ArgumentD {
 public:
  explicit ArgumentD(const Problem& problem)
      : capacity_((problem.b - 1) * binomial(problem.m - 1, problem.a - 1)) {
    for (int sum = 1; sum <= problem.m; ++sum) subsets_.at(sum) = binomial(sum - 1, problem.a - 1);
  }

  int heaviest_row(const Partition& cols) const {
    std::int64_t left = capacity_;
    int taken = 0;
    for (auto col = cols.rbegin(); col != cols.rend(); ++col) {
      if (*col == 0) continue;
      left -= subsets_[*col];
      if (left < 0) break;
      ++taken;
    }
    return taken;
  }

 private:
  std::int64_t capacity_;
  std::array<std::int64_t, kMaxSearchSide + 1> subsets_{};
};

}  // namespace

bool for_each_row_partition(const Problem& problem, int ones, const SmallerBounds& bounds,
                            const PartitionVisitor& visit, const Stop* stop) {
  return row_generator(problem, ones, bounds).run(problem.n, visit, stop);
}

bool for_each_col_partition(const Problem& problem, int ones, const SmallerBounds& bounds,
                            const PartitionVisitor& visit, const Stop* stop) {
  return col_generator(problem, ones, bounds).run(problem.m, visit, stop);
}

int heaviest_row_allowed(const Problem& problem, const Partition& cols) {
  return ArgumentD(problem).heaviest_row(cols);
}

bool survives_argument_d(const Problem& problem, const Partition& rows, const Partition& cols) {
  return rows.front() <= heaviest_row_allowed(problem, cols) &&
         cols.front() <= heaviest_row_allowed(problem.transposed(), rows);
}

bool for_each_paper_case(const Problem& problem, int ones, const SmallerBounds& bounds,
                         const PairVisitor& visit, const Stop* stop) {
  const Generator row_sums = row_generator(problem, ones, bounds);
  const Generator col_sums = col_generator(problem, ones, bounds);
  const ArgumentD on_row(problem);
  const ArgumentD on_col(problem.transposed());
  // The bounds need not be symmetric, so the mirror image may fail argument I where the pair
  // passes.
  const auto mirror_is_visited = [&](const Partition& rows, const Partition& cols) {
    return problem == problem.transposed() && cols < rows && row_sums.passes_argument_i(cols) &&
           col_sums.passes_argument_i(rows);
  };
  const auto visit_partners = [&](const Partition& rows) {
    const auto visit_pair = [&](const Partition& cols) {
      return rows.front() > on_row.heaviest_row(cols) || mirror_is_visited(rows, cols) ||
             visit(rows, cols);
    };
    return col_sums.run(on_col.heaviest_row(rows), visit_pair, stop);
  };
  const auto stop_at_first = [](const Partition&) { return false; };
  if (col_sums.run(problem.m, stop_at_first, nullptr)) return true;
  return row_sums.run(problem.n, visit_partners, stop);
}

bool has_surviving_pair(const Problem& problem, int ones, const SmallerBounds& bounds,
                        const Stop* stop) {
  const Generator row_sums = row_generator(problem, ones, bounds);
  const Generator col_sums = col_generator(problem, ones, bounds);
  Partition even_cols;
  const auto keep_first = [&](const Partition& cols) {
    even_cols = cols;
    return false;
  };
  if (col_sums.run(problem.m, keep_first, nullptr)) return false;

  // Argument D sees only the first part of the other side. So it is enough to know, for each
  // column sum, the lightest first row among the row partitions that allow it.
  const ArgumentD on_row(problem);
  const ArgumentD on_col(problem.transposed());
  const int none = problem.n + 1;
  std::vector<int> lightest_first_row(problem.m + 1, none);
  const auto has_no_partner = [&](const Partition& cols) {
    return lightest_first_row[cols.front()] > on_row.heaviest_row(cols);
  };
  int heaviest_col = -1;
  const auto record = [&](const Partition& rows) {
    const int allowed = on_col.heaviest_row(rows);
    if (allowed <= heaviest_col) return true;
    while (heaviest_col < allowed) lightest_first_row[++heaviest_col] = rows.front();
    return has_no_partner(even_cols);
  };
  return !row_sums.run(problem.n, record, stop) ||
         !col_sums.run(heaviest_col, has_no_partner, stop);
}

Case fixed_case(const Partition& rows, const Partition& cols) {
  Case result;
  for (const int sum : rows) result.rows.push_back({sum, sum});
  for (const int sum : cols) result.cols.push_back({sum, sum});
  return result;
}

}  // namespace zsolve
