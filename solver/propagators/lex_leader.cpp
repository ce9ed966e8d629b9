#include "solver/propagators/lex_leader.hpp"

#include <numeric>

namespace zsolve {

bool LexLeaderTest::refutes(Prefix& prefix) {
  prepare(prefix);
  nodes_left_ = node_budget_;
  const Outcome outcome = search(prefix);
  prefix.charge(200 + (20 + 4 * prefix.size()) * std::uint64_t(node_budget_ - nodes_left_));
  return outcome == Outcome::kGreater;
}

void LexLeaderTest::prepare(const Prefix& prefix) {
  std::array<Mask, 65> rows_with_sum{};
  const int first = prefix.shape().given_rows();
  std::iota(order_.begin(), order_.begin() + first, 0);
  for (int row = first; row < prefix.size(); ++row) {
    rows_with_sum[count_bits(prefix.row(row))] |= bit(row);
  }
  for (int row = first; row < prefix.size(); ++row) {
    same_sum_[row] = rows_with_sum[count_bits(prefix.row(row))];
    order_[row] = row;
    if (counted_[row] == prefix.level(row + 1).stamp) continue;
    counted_[row] = prefix.level(row + 1).stamp;
    int index = 0;
    for (const Mask columns : prefix.level(row).column_classes()) {
      counts_[row][index++] = static_cast<std::int8_t>(count_bits(columns & prefix.row(row)));
    }
  }
}

// Departs from the identity ever earlier. Every automorphism found so far then fixes the rows
// above the point of departure, so one row of each orbit is enough there.
LexLeaderTest::Outcome LexLeaderTest::search(const Prefix& prefix) {
  std::array<Mask, 64> orbits;
  for (int row = 0; row < prefix.size(); ++row) orbits[row] = bit(row);
  for (int depth = prefix.size() - 2; depth >= prefix.shape().given_rows(); --depth) {
    Mask tried = bit(depth);
    for (int row = prefix.size() - 1; row > depth; --row) {
      if (!has_bit(same_sum_[depth], row) || (orbits[row] & tried) != 0) continue;
      tried |= bit(row);
      const Outcome outcome =
          place(prefix, depth, bit(row), first_bits(depth), prefix.level(depth).classes.data());
      if (outcome == Outcome::kNothing) continue;
      if (outcome != Outcome::kAutomorphism) return outcome;
      for (int moved = depth; moved < prefix.size(); ++moved) {
        const Mask joined = orbits[moved] | orbits[order_[moved]];
        for (const int member : Bits(joined)) orbits[member] = joined;
      }
    }
  }
  return Outcome::kNothing;
}

// Tries each of `choices` at `depth`. The image's classes are as large as the prefix's own, as
// they have tied so far, so sorted rows compare as their counts in those classes.
LexLeaderTest::Outcome LexLeaderTest::place(const Prefix& prefix, int depth, Mask choices,
                                            Mask used, const Mask* classes) {
  const int class_count = prefix.level(depth).class_count;
  const ColumnCounts& counts = counts_[depth];
  Mask ties = 0;
  for (const int row : Bits(choices)) {
    const Mask ones = prefix.row(row);
    int lead = 0;
    for (int index = 0; index < class_count && lead == 0; ++index) {
      lead = count_bits(ones & classes[index]) - counts[index];
    }
    if (lead > 0) {
      order_[depth] = row;
      placed_ = depth + 1;
      return Outcome::kGreater;
    }
    ties |= Mask{lead == 0} << row;
  }

  // The newest row first: the others passed this test without it.
  while (ties != 0) {
    const int row = std::bit_width(ties) - 1;
    ties ^= bit(row);
    order_[depth] = row;
    if (depth + 1 == prefix.size()) return Outcome::kAutomorphism;
    if (--nodes_left_ < 0) return Outcome::kGaveUp;
    std::array<Mask, 65> refined;
    int count = 0;
    for (int index = 0; index < class_count; ++index) {
      for (const Mask part :
           {classes[index] & prefix.row(row), classes[index] & ~prefix.row(row)}) {
        refined[count] = part;
        count += part != 0 ? 1 : 0;
      }
    }
    const Mask now_used = used | bit(row);
    const Outcome outcome =
        place(prefix, depth + 1, same_sum_[depth + 1] & ~now_used, now_used, refined.data());
    if (outcome != Outcome::kNothing) return outcome;
  }
  return Outcome::kNothing;
}

void LexLeaderTest::justify(const Prefix& prefix, Lemma& lemma) {
  lemma.by(Rule::kSymmetry);
  if (!lemma.wants_witness()) return;
  const Shape& shape = prefix.shape();
  Mask unused = first_bits(prefix.size());
  for (int depth = 0; depth < placed_; ++depth) unused ^= bit(order_[depth]);
  for (int depth = placed_; depth < prefix.size(); ++depth) {
    order_[depth] = lowest_bit(unused & same_sum_[depth]);
    unused ^= bit(order_[depth]);
  }
  for (int row = 0; row < shape.m; ++row) lemma.witness(row < prefix.size() ? order_[row] : row);

  const auto sorted_columns = [&](const auto& self, Mask columns, int depth) -> void {
    if (depth == placed_ || count_bits(columns) <= 1) {
      for (const int col : Bits(columns)) lemma.witness(col);
      return;
    }
    self(self, columns & prefix.row(order_[depth]), depth + 1);
    self(self, columns & ~prefix.row(order_[depth]), depth + 1);
  };
  for (const Mask columns : prefix.level(shape.given_rows()).column_classes()) {
    sorted_columns(sorted_columns, columns, shape.given_rows());
  }
}

}  // namespace zsolve
