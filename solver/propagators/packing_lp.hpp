#pragma once

#include <cstdint>
#include <vector>

namespace zsolve {

/// Maximises the sum of variables from 0 to 1, under constraints with no negative coefficient, by
/// the dual simplex method on a dense tableau. It is only a source of good multipliers: whatever
/// is concluded from them is checked in integers, so rounding errors cost pruning and nothing else.
class PackingLp {
 public:
  static constexpr int kMaxVariables = 1024;

  /// Starts a problem with no constraints.
  void reset(int variables);
  /// Adds a constraint and returns its coefficients, all 0, for the caller to fill at once.
  float* add_constraint(float capacity);

  /// Whether the maximum was shown to be below `target`.
  bool falls_short_of(float target);
  /// After `falls_short_of` was true: a multiplier for each constraint that shows it.
  void read_multipliers(std::vector<float>& multipliers) const;
  /// After it was false: the value of each variable at the maximum.
  void read_solution(std::vector<float>& values) const;
  std::uint64_t work() const { return work_; }

 private:
  static constexpr int kFloatLanes = 16;

  float* row(int index) { return tableau_.data() + static_cast<std::size_t>(index) * stride_; }
  /// The row length, in a form that shows the compiler that no vector is left over.
  int width() const { return stride_ / kFloatLanes * kFloatLanes; }
  int choose_leaving();
  int choose_entering(int leaving, bool too_low);
  void flip(int column);
  void pivot(int leaving, int entering, bool too_low);

  int variables_ = 0;
  int stride_ = 0;
  int rows_ = 0;
  float objective_ = 0;
  std::uint64_t work_ = 0;
  // Row i says: basic variable i + sum of tableau * (change of each non-basic one) = its value.
  std::vector<float> tableau_;
  std::vector<float> values_;
  // Variables come first, then one slack for each constraint.
  std::vector<int> basic_;
  std::vector<int> non_basic_;
  std::vector<float> costs_;       // The gain for each unit that a non-basic variable rises.
  std::vector<float> directions_;  // +1 at its lower bound, -1 at its upper bound.
  std::vector<std::uint32_t> ratios_;
};

}  // namespace zsolve
