#include "solver/propagators/weighted_counting.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace zsolve {
namespace {

/// The weight of a one. Multipliers are rounded to multiples of its inverse.
constexpr std::int64_t kPrice = 1 << 13;
constexpr std::int64_t kMaxMultiplier = 1 << 20;
/// Larger inequalities are left out. With the limits above, no sum can overflow.
constexpr std::int64_t kMaxCapacity = 1 << 20;
constexpr std::size_t kMaxInequalities = 256;
/// A shortfall smaller than this would be lost in rounding.
constexpr float kMargin = 0.02F;
/// The term of a column that has no room: below anything that the others can make up.
constexpr std::int64_t kNoRoom = -(std::int64_t{1} << 55);

}  // namespace

bool WeightedCounting::refutes(Prefix& prefix) {
  const Shape& shape = prefix.shape();
  const ColumnRoom& room = prefix.top().room;
  const int need = prefix.top().quota->need();
  solved_stamp_ = 0;
  if (!build_program(prefix)) return false;
  const int lacking = need - std::accumulate(room.lo.begin(), room.lo.begin() + shape.n, 0);
  const bool falls_short = program_.falls_short_of(static_cast<float>(lacking) - kMargin);
  prefix.charge(500 + program_.work());
  if (!falls_short) {
    keep_solution(prefix);
    return false;
  }
  round_multipliers();
  std::int64_t slack = capacity_term(prefix) - kPrice * need;
  for (int col = 0; col < shape.n; ++col) {
    slack += column_term(rows_of_column(prefix, col), {room.lo[col], room.hi[col]});
  }
  return slack < 0;
}

bool WeightedCounting::build_program(const Prefix& prefix) {
  const Shape& shape = prefix.shape();
  const ColumnRoom& room = prefix.top().room;
  for (int col = 0; col < shape.n; ++col) {
    if (room.lo[col] > room.hi[col]) return false;
    first_variable_[col + 1] = first_variable_[col] + room.hi[col] - room.lo[col];
  }
  if (first_variable_[shape.n] > PackingLp::kMaxVariables) return false;
  program_.reset(first_variable_[shape.n]);
  inequalities_.clear();
  for (int size = std::max(0, shape.a - prefix.rows_left()); size < shape.a; ++size) {
    for (const RowSet& set : prefix.sets(size)) {
      if (inequalities_.size() < kMaxInequalities) add_inequality(prefix, set, shape.a - size);
    }
  }
  return true;
}

// The q+1-th one of a column adds C(q, later_rows - 1) to the load. That grows with q, so the
// program takes a column's ones in order by itself.
void WeightedCounting::add_inequality(const Prefix& prefix, const RowSet& set, int later_rows) {
  const ColumnRoom& room = prefix.top().room;
  const std::int64_t capacity = (prefix.shape().b - 1) * choose(prefix.rows_left(), later_rows);
  std::int64_t least = 0;
  std::int64_t most = 0;
  for (const int col : Bits(set.cols)) {
    least += choose(room.lo[col], later_rows);
    most += choose(room.hi[col], later_rows);
  }
  if (most <= capacity || capacity > kMaxCapacity) return;

  const float scale = 1 / static_cast<float>(std::max<std::int64_t>(capacity, 1));
  float* coefficients = program_.add_constraint(
      scale * static_cast<float>(std::max<std::int64_t>(capacity - least, 0)));
  for (const int col : Bits(set.cols)) {
    float* next = coefficients + first_variable_[col];
    const Interval sum{room.lo[col], room.hi[col]};
    for (int ones = sum.lo; ones < sum.hi; ++ones) {
      *next++ = scale * static_cast<float>(choose(ones, later_rows - 1));
    }
  }
  inequalities_.push_back({set, later_rows, scale, 0});
}

void WeightedCounting::round_multipliers() {
  program_.read_multipliers(scratch_);
  for (std::size_t index = 0; index < inequalities_.size(); ++index) {
    const float multiplier = scratch_[index] * inequalities_[index].scale * kPrice;
    const bool usable = multiplier > 0 && multiplier < kMaxMultiplier;
    inequalities_[index].multiplier = usable ? std::lrint(multiplier) : 0;
  }
  std::erase_if(inequalities_, [](const Inequality& used) { return used.multiplier == 0; });
}

void WeightedCounting::keep_solution(const Prefix& prefix) {
  program_.read_solution(scratch_);
  for (int col = 0; col < prefix.shape().n; ++col) {
    solution_[col] = std::accumulate(scratch_.begin() + first_variable_[col],
                                     scratch_.begin() + first_variable_[col + 1],
                                     static_cast<float>(prefix.top().room.lo[col]));
  }
  solved_stamp_ = prefix.top().stamp;
}

bool WeightedCounting::solution_fits(const Prefix& prefix) const {
  if (solved_stamp_ != prefix.top().stamp) return false;
  const ColumnRoom& room = prefix.top().room;
  for (int col = 0; col < prefix.shape().n; ++col) {
    const auto lo = static_cast<float>(room.lo[col]);
    const auto hi = static_cast<float>(room.hi[col]);
    if (solution_[col] < lo - kMargin || solution_[col] > hi + kMargin) return false;
  }
  return true;
}

std::int64_t WeightedCounting::capacity_term(const Prefix& prefix) const {
  std::int64_t total = 0;
  for (const Inequality& used : inequalities_) {
    total += used.multiplier * choose(prefix.rows_left(), used.later_rows);
  }
  return total * (prefix.shape().b - 1);
}

// The most that a column with ones in the prefix rows `holds` can gain by its later ones.
std::int64_t WeightedCounting::column_term(Mask holds, Interval ones) const {
  std::array<std::int64_t, 9> weights{};
  int highest = 0;
  for (const Inequality& used : inequalities_) {
    weights[used.later_rows] += (used.set.rows & ~holds) == 0 ? used.multiplier : 0;
    highest = std::max(highest, used.later_rows);
  }
  std::int64_t best = kNoRoom;
  for (int count = ones.lo; count <= ones.hi; ++count) {
    std::int64_t gain = kPrice * count;
    for (int rows = 1; rows <= highest; ++rows) gain -= weights[rows] * choose(count, rows);
    if (gain < best) break;  // The gain is concave.
    best = gain;
  }
  return best;
}

Mask WeightedCounting::rows_of_column(const Prefix& prefix, int col) const {
  Mask rows = 0;
  for (int row = 0; row < prefix.size(); ++row) rows |= ((prefix.row(row) >> col) & 1) << row;
  return rows;
}

Cut WeightedCounting::cut(const Prefix& prefix) const {
  const int last = prefix.size() - 1;
  const Prefix::Level& parent = prefix.level(last);
  Cut result{capacity_term(prefix) - kPrice * parent.quota->need()};
  for (int col = 0; col < prefix.shape().n; ++col) {
    const Mask holds = rows_of_column(prefix, col) & ~bit(last);
    const auto term = [&](int cell) {
      const Interval ones{std::max(0, parent.room.lo[col] - cell),
                          std::min(prefix.rows_left(), parent.room.hi[col] - cell)};
      return kPrice * cell + column_term(holds | Mask(cell) << last, ones);
    };
    const std::int64_t with_zero = term(0);
    result.constant += with_zero;
    result.terms[col] = term(1) - with_zero;
  }
  return result;
}

void WeightedCounting::justify(Lemma& lemma, bool listed) const {
  lemma.by(Rule::kWeightedCounting, {listed ? 1U : 0U, kPrice, inequalities_.size()});
  if (!lemma.wants_witness()) return;
  for (const Inequality& used : inequalities_) {
    lemma.witness(used.set.rows);
    lemma.witness(used.multiplier);
  }
}

}  // namespace zsolve
