#pragma once

#include <array>
#include <vector>

#include "solver/propagators/packing_lp.hpp"
#include "solver/propagators/row_test.hpp"

namespace zsolve {

/// A linear inequality that the next row of a model meets.
struct Cut {
  std::int64_t constant = 0;
  std::array<std::int64_t, 64> terms{};

  bool admits(Mask row) const {
    std::int64_t value = constant;
    for (const int col : Bits(row)) value += terms[col];
    return value >= 0;
  }
};

/// Residual counting for all sets of prefix rows at once. The later rows must put `need` ones into
/// the columns; a linear program asks whether that can be done within all the inequalities. If
/// not, its multipliers weigh them into one false inequality, which is checked in integers.
class WeightedCounting {
 public:
  bool refutes(Prefix& prefix);
  /// `listed` says that the prefix's own candidate list had narrowed its room.
  void justify(Lemma& lemma, bool listed) const;
  /// After `refutes` was true: what the same multipliers say of any other last row.
  Cut cut(const Prefix& prefix) const;
  /// Whether the column sums that passed the last test of this very prefix still fit its room.
  bool solution_fits(const Prefix& prefix) const;

 private:
  struct Inequality {
    RowSet set;
    int later_rows;  // a - t
    float scale;     // The factor by which it entered the linear program.
    std::int64_t multiplier;
  };

  bool build_program(const Prefix& prefix);
  void add_inequality(const Prefix& prefix, const RowSet& set, int later_rows);
  void round_multipliers();
  void keep_solution(const Prefix& prefix);
  std::int64_t capacity_term(const Prefix& prefix) const;
  std::int64_t column_term(Mask holds, Interval ones) const;
  Mask rows_of_column(const Prefix& prefix, int col) const;

  PackingLp program_;
  std::array<int, 65> first_variable_{};  // Column j has one variable for each one above its least.
  std::vector<Inequality> inequalities_;
  std::vector<float> scratch_;
  std::uint64_t solved_stamp_ = 0;
  std::array<float, 64> solution_{};
};

}  // namespace zsolve
