#pragma once

#include <atomic>
#include <mutex>

#include "search/schedule/cell_work.hpp"

namespace zsolve {

/// Witness search up to this effort precedes any search of a cell with a wide gap.
inline constexpr int kMostEffortBeforeSearch = 4;

/// Climbs the levels of witness effort for one cell, each level once.
class WitnessPace {
 public:
  /// With `search_first`, a refutation is expected, and witnesses get a far smaller share.
  WitnessPace(CellWork& work, const Stop& stop, int next_effort, bool search_first)
      : work_(work), stop_(stop), search_first_(search_first), next_effort_(next_effort) {}

  bool search_first() const { return search_first_; }
  int next_effort() const { return next_effort_; }
  /// The conflicts that the cell's search must have made to earn the next level.
  double next_price() const;
  void climb() { work_.seek_witness(next_effort_++, stop_); }

  void note_changed_neighbour() { neighbour_changed_ = true; }
  bool can_borrow() const { return neighbour_changed_; }
  /// Adapts the neighbours' matrices, if any has changed.
  void borrow();

  /// Climbs further the wider the gap is.
  void prepare_search();
  /// Refuting a guess that is too low cannot end, so this keeps step with the solver. Thread-safe.
  void keep_step(double conflicts);

 private:
  bool is_over() const;

  CellWork& work_;
  const Stop& stop_;
  const bool search_first_;
  std::atomic<int> next_effort_;
  std::atomic<bool> neighbour_changed_ = true;
  std::mutex climbing_;
};

}  // namespace zsolve
