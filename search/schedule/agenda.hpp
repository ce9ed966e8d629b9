#pragma once

#include <array>
#include <cstddef>
#include <map>
#include <optional>
#include <span>
#include <vector>

#include "encode/problem.hpp"

namespace zsolve {

enum class JobKind {
  kRefute,   ///< Search just above the lower bound, which settles the cell or raises that bound.
  kBorrow,   ///< Take what the neighbours' new bounds give at once.
  kWitness,  ///< The next level of witness search.
  kTighten,  ///< Search at the upper bound, which narrows the interval from above.
};
inline constexpr std::size_t kJobKinds = 4;

struct CellJob {
  std::size_t cell = 0;
  JobKind kind = JobKind::kRefute;
  double price = 0;
};

/// Its name in release 1.0, for programs that do not also include search/cluster/round.hpp.
inline namespace agenda_names {
using Job = CellJob;
}

/// An open, canonical cell.
struct AgendaCell {
  Problem problem;
  bool asked = false;   ///< Wanted for itself.
  bool needed = false;  ///< Larger cells want its value, since none is assumed.
  /// What each kind of job would cost next, in conflicts; none if it is not on offer.
  std::array<std::optional<double>, kJobKinds> costs{};
};

/// Whether a search of `outer` uses the bound of `inner`. Both are canonical.
bool depends_on(const Problem& outer, const Problem& inner);

/// Decides what to work on next: the job with the least price. A price is the job's cost, which
/// grows each time that it fails, times a weight that grows with the number of open cells that the
/// cell depends on. So cells run in dependency order while that is quick, and a hard cell gets most
/// of the time but never all. Not thread-safe.
class Agenda {
 public:
  /// Among equal prices, the cell that comes first goes first.
  explicit Agenda(std::vector<AgendaCell> cells);

  /// The cheapest job of a cell that is wanted and not running.
  std::optional<CellJob> cheapest() const;
  /// The price of that job now.
  double price(std::size_t cell, JobKind kind) const;
  std::optional<double>& cost(std::size_t cell, JobKind kind);

  void set_running(std::size_t cell, bool running) { states_[cell].running = running; }
  void settle(std::size_t cell);

  /// Whether the cell is open, and asked for or needed by an open cell that is.
  bool wanted(std::size_t cell) const;
  /// Whether it depends on an open cell.
  bool blocked(std::size_t cell) const { return states_[cell].blockers > 0; }
  /// The cells that have one line more or fewer.
  std::vector<std::size_t> neighbours(std::size_t cell) const;

 private:
  struct State {
    bool open = true;
    bool running = false;
    int blockers = 0;
    int wanted_by = 0;
  };

  void count_links(std::size_t cell, int change);

  std::vector<AgendaCell> cells_;
  std::vector<State> states_;
  std::map<Problem, std::size_t> index_;
  int open_asked_ = 0;
};

}  // namespace zsolve
