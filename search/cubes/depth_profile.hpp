#pragma once

#include <map>
#include <memory>
#include <string>
#include <vector>

#include "solver/propagators/board.hpp"
#include "solver/statistics.hpp"

namespace zsolve {

/// Counts what each propagator does by the depth of the board's prefix. It stands between the
/// solver and the propagators, so a search without it pays nothing.
class DepthProfile {
 public:
  explicit DepthProfile(const Board& board) : board_(board) {}

  /// What the solver must be given in place of `propagator`. It lives as long as the profile.
  Propagator& watch(Propagator& propagator);
  void add_to(SolverStats& stats) const;

 private:
  class Watched;
  /// Shared by the propagators of one name, so that a prefix counts once for them.
  struct Counts {
    std::vector<DepthStats> by_depth;
    std::vector<std::uint64_t> last_stamps;
  };

  const Board& board_;
  std::map<std::string, Counts> counts_;
  std::vector<std::unique_ptr<Propagator>> watched_;
};

}  // namespace zsolve
