#pragma once

#include <cstdint>
#include <vector>

#include "solver/literal.hpp"

namespace zsolve {

/// A heap of variables by how often they took part in recent conflicts (VSIDS). Growing the
/// increment has the same effect as decaying every score.
class ActivityHeap {
 public:
  /// Holds all variables: lowest first if `seed` is 0, otherwise in an order that it decides.
  ActivityHeap(int variables, std::uint64_t seed);

  void bump(Var var);
  void decay() { decay(kDecay); }
  void decay(double factor) { increment_ /= factor; }
  /// Does nothing if `var` is in the heap.
  void insert(Var var) {
    if (places_[var] != kAbsent) return;
    heap_.push_back(var);
    sift_up(var, static_cast<int>(heap_.size()) - 1);
  }
  /// Takes out the most active variable. The heap must not be empty.
  Var pop();

 private:
  static constexpr int kAbsent = -1;
  static constexpr double kDecay = 0.95;
  static constexpr double kRescaleAbove = 1e100;

  bool precedes(Var first, Var second) const {
    return scores_[first] > scores_[second] ||
           (scores_[first] == scores_[second] && first < second);
  }
  void put(Var var, int place) {
    heap_[place] = var;
    places_[var] = place;
  }
  void sift_up(Var var, int place);
  void sift_down(Var var, int place);

  std::vector<double> scores_;
  std::vector<int> places_;
  std::vector<Var> heap_;
  double increment_ = 1;
};

}  // namespace zsolve
