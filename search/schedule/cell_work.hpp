#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include "search/schedule/results.hpp"
#include "search/store/store.hpp"

namespace zsolve {

/// What is wanted of one canonical cell.
struct Goal {
  Problem cell;
  std::optional<int> ones{};  ///< Only whether this many are possible; otherwise the value.
  bool plain = false;         ///< A search counts only if it is plain.
};

struct WorkContext {
  Store& store;
  const ProverOptions& options;
  ProverProgress& progress;
};

/// The steps that move one cell's bounds towards its goal. All that they find goes to the store.
class CellWork {
 public:
  using KeepGoing = std::function<bool(std::uint64_t conflicts)>;

  CellWork(const WorkContext& context, const Goal& goal) : context_(context), goal_(goal) {}

  const Goal& goal() const { return goal_; }
  const Problem& cell() const { return goal_.cell; }
  bool can_search() const {
    return !context_.options.lower_only && cell().m <= kMaxSearchSide && cell().n <= kMaxSearchSide;
  }

  /// -1 without a matrix.
  int lower() const { return context_.store.lower_bound(cell()); }
  /// The claim that serves the goal best, or null.
  std::shared_ptr<const UpperClaim> upper_claim() const;
  int upper() const;
  bool settled() const;
  /// The least number of ones whose refutation would settle the goal.
  int ones_to_refute() const { return goal_.ones.value_or(lower() + 1); }
  CellResult result() const;

  /// The best bound by the arguments that need no enumeration: trivial, Roman and deletion.
  UpperClaim cheap_bound() const;
  /// Claims that bound if it helps the goal.
  void argue();
  /// Lowers the upper bound while no pair of partitions survives.
  void count_partitions(const Stop& stop);
  void seek_witness(int effort, const Stop& stop);
  /// Searches for a matrix with `ones` ones. With `provisional`, the smaller bounds may still
  /// improve, so a short search that stays unfinished is not kept.
  Status search_for(int ones, bool provisional, const KeepGoing& keep_going, const Stop& stop);

 private:
  std::vector<UpperClaim> cheap_bounds() const;

  WorkContext context_;
  Goal goal_;
};

}  // namespace zsolve
