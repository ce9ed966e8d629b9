#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "tools/zcheck/base/memory.hpp"
#include "tools/zcheck/base/problem.hpp"

namespace zcheck {

/// In any model, the weights of a row's ones add up to `least` or more.
struct Cut {
  Wide least;
  std::vector<Wide> weights;  ///< By column.

  bool allows(Mask row) const {
    Wide sum = 0;
    for (; row != 0; row &= row - 1) sum += weights[std::countr_zero(row)];
    return sum >= least;
  }
};

/// Up to two live candidates that have these ones and zeros.
struct Matches {
  Mask ones, zeros;
  int count = 0;
  Mask row = 0;  ///< The last one found.
};

/// The candidates for one row, and which of them are known to be dead.
class CandidateSet {
 public:
  /// Whether a candidate that meets the cuts is live. It is asked at most once for each.
  using Test = std::function<bool(Mask)>;

  explicit CandidateSet(Reservation& memory) : memory_(memory) {}

  void clear();

  /// The rows of one call must be in falling order, and differ from all others.
  void add(std::span<const Mask> rows);
  void add_cut(Cut cut);

  void match(Matches& matches, const Test& test);

 private:
  struct Candidate {
    Mask row;
    std::uint32_t skip = 0;  ///< This many candidates, from this one on, are dead.
    std::uint32_t cuts_met = 0;
    bool tested = false;
  };

  std::size_t skip_dead(std::size_t index);
  bool is_live(Candidate& candidate, const Test& test);
  void match_between(std::size_t begin, std::size_t end, Matches& matches, const Test& test);

  Reservation& memory_;
  std::vector<Candidate> candidates_;
  std::vector<std::size_t> ends_;  ///< Of the runs that are in order.
  std::vector<Cut> cuts_;
};

}  // namespace zcheck
