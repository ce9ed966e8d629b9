// The *leave* of a packing holds each a-subset once for every time that it could still be covered.
// Its size follows from the number of blocks. A block through a set S of s < a points covers
// a+1-s of the a-subsets that contain S, so the number of members of the leave that contain S is
// known modulo a+1-s. Near the upper bound few leaves meet all these congruences. So the search
// lists those, and for each tries to cover the rest exactly.

#include "search/packing/exhaustive.hpp"

#include <algorithm>

#include "search/combinatorics/subsets.hpp"

namespace zsolve {
namespace {

using Answer = PackingDecision::Answer;

// The subsets of one size, each with the ranks of the subsets that lack one of its points.
class Level {
 public:
  Level(int points, int size) : sets(all_subsets(points, size)), size_(size) {
    for (const Mask set : sets) {
      for (const int point : Bits(set)) faces_.push_back(subset_rank(set ^ bit(point)));
    }
  }

  int count() const { return static_cast<int>(sets.size()); }
  std::span<const int> faces(int rank) const {
    return std::span(faces_).subspan(rank * size_, size_);
  }

  std::vector<Mask> sets;

 private:
  int size_;
  std::vector<int> faces_;
};

// Finds blocks that cover each a-subset a given number of times.
class ExactCover {
 public:
  ExactCover(const PackingProblem& problem, Budget& budget)
      : blocks_(problem.m, problem.a + 1), is_banned_(blocks_.count()), budget_(budget) {}

  Answer solve(std::vector<int> demand) {
    demand_ = std::move(demand);
    return search();
  }

  std::vector<Mask> chosen;

 private:
  int copies_that_fit(int block) const {
    int copies = is_banned_[block] ? 0 : kMaxMinorSide;
    for (const int face : blocks_.faces(block)) copies = std::min(copies, demand_[face]);
    return copies;
  }

  static constexpr int kCovered = -1;
  static constexpr int kDeadEnd = -2;

  // A block on the subset whose supply is least above its demand.
  int most_urgent_block() {
    budget_.spend(3 * std::ssize(blocks_.faces(0)) * blocks_.count());
    std::vector<int> supply(demand_.size());
    std::vector<int> supplier(demand_.size());
    for (int block = 0; block < blocks_.count(); ++block) {
      const int copies = copies_that_fit(block);
      if (copies == 0) continue;
      for (const int face : blocks_.faces(block)) {
        supply[face] += copies;
        supplier[face] = block;
      }
    }
    int block = kCovered;
    int least = INT32_MAX;
    for (std::size_t face = 0; face < demand_.size(); ++face) {
      if (demand_[face] == 0 || supply[face] - demand_[face] >= least) continue;
      least = supply[face] - demand_[face];
      block = supplier[face];
    }
    return least < 0 ? kDeadEnd : block;
  }

  Answer search() {
    std::vector<int> banned;
    Answer answer = Answer::kImpossible;
    while (answer == Answer::kImpossible) {
      if (budget_.exhausted()) return Answer::kUnknown;
      const int block = most_urgent_block();
      if (block == kCovered) return Answer::kExists;
      if (block == kDeadEnd) break;
      for (const int face : blocks_.faces(block)) --demand_[face];
      answer = search();
      for (const int face : blocks_.faces(block)) ++demand_[face];
      if (answer == Answer::kExists) chosen.push_back(blocks_.sets[block]);
      is_banned_[block] = true;
      banned.push_back(block);
    }
    for (const int block : banned) is_banned_[block] = false;
    return answer;
  }

  Level blocks_;
  std::vector<bool> is_banned_;
  std::vector<int> demand_;
  Budget& budget_;
};

class LeaveSearch {
 public:
  LeaveSearch(const PackingProblem& problem, Budget& budget)
      : a_(problem.a), cover_(problem, budget), budget_(budget) {
    for (int size = 0; size <= a_; ++size) {
      const Level& level = levels_.emplace_back(problem.m, size);
      const auto times =
          static_cast<int>((problem.b - 1) * kSubsetCounts[problem.m - size][a_ - size]);
      covered_.emplace_back(level.count(), times);
      options_.emplace_back(level.count(),
                            static_cast<int>(kSubsetCounts[problem.m - size][a_ - size]));
      need_.emplace_back(level.count());
      work_per_node_ += (size + 4) * level.count();
    }
    for (const Mask set : levels_[a_].sets) {
      auto& parts = parts_.emplace_back();
      for (Mask part = set;; part = (part - 1) & set) {
        parts.emplace_back(count_bits(part), subset_rank(part));
        if (part == 0) break;
      }
    }
  }

  // Adds `left` more subsets to the leave. Points of one class are interchangeable so far.
  Answer search(int left, const std::vector<Mask>& classes) {
    budget_.spend(work_per_node_);
    if (budget_.exhausted()) return Answer::kUnknown;
    if (least_additions() > left) return Answer::kImpossible;
    if (left == 0) return cover_.solve(covered_[a_]);
    const Mask needy = neediest_set();
    std::vector<int> closed;
    Answer answer = Answer::kImpossible;
    for (int rank = 0; rank < levels_[a_].count() && answer == Answer::kImpossible; ++rank) {
      const Mask set = levels_[a_].sets[rank];
      if ((set & needy) != needy || !is_open(rank)) continue;
      if (covered_[a_][rank] > 0) answer = search_with(rank, left, classes);
      close_orbit(set, classes, closed);
    }
    for (const int rank : closed) add_to_parts(options_, rank, 1);
    return answer;
  }

  const std::vector<Mask>& blocks() const { return cover_.chosen; }

 private:
  using Table = std::vector<std::vector<int>>;

  bool is_open(int rank) const { return options_[a_][rank] > 0; }

  void add_to_parts(Table& table, int rank, int change) {
    for (const auto& [size, part] : parts_[rank]) table[size][part] += change;
  }

  Answer search_with(int rank, int left, const std::vector<Mask>& classes) {
    const Mask set = levels_[a_].sets[rank];
    std::vector<Mask> finer;
    finer.reserve(2 * classes.size());
    for (const Mask points : classes) {
      for (const Mask part : {points & set, points & ~set}) {
        if (part != 0) finer.push_back(part);
      }
    }
    add_to_parts(covered_, rank, -1);
    const Answer answer = search(left - 1, finer);
    add_to_parts(covered_, rank, 1);
    return answer;
  }

  // No leave has a further copy of `set`, and so none has one of its images.
  void close_orbit(Mask set, const std::vector<Mask>& classes, std::vector<int>& closed) {
    for (int rank = 0; rank < levels_[a_].count(); ++rank) {
      const auto agrees = [&](Mask points) {
        return count_bits(points & set) == count_bits(points & levels_[a_].sets[rank]);
      };
      if (!is_open(rank) || !std::ranges::all_of(classes, agrees)) continue;
      add_to_parts(options_, rank, -1);
      closed.push_back(rank);
    }
  }

  // Fills `need_` from the largest sets down. An addition that contains a set of s points contains
  // a-s of the sets that have one point more.
  int least_additions() {
    for (int size = a_ - 1; size >= 0; --size) {
      std::vector<int>& need = need_[size];
      std::ranges::fill(need, 0);
      for (int rank = 0; size + 1 < a_ && rank < levels_[size + 1].count(); ++rank) {
        for (const int face : levels_[size + 1].faces(rank)) need[face] += need_[size + 1][rank];
      }
      for (int rank = 0; rank < levels_[size].count(); ++rank) {
        const int least = (need[rank] + a_ - size - 1) / (a_ - size);
        const int rest = covered_[size][rank] - least;
        need[rank] = least + rest % (a_ + 1 - size);
        if (rest < 0 || (need[rank] > 0 && options_[size][rank] == 0)) return INT32_MAX;
      }
    }
    return need_[0][0];
  }

  // The set with the fewest options among those that need an addition; else the empty set.
  Mask neediest_set() const {
    Mask neediest = 0;
    int fewest = INT32_MAX;
    for (int size = a_ - 1; size > 0; --size) {
      for (int rank = 0; rank < levels_[size].count(); ++rank) {
        if (need_[size][rank] == 0 || options_[size][rank] >= fewest) continue;
        fewest = options_[size][rank];
        neediest = levels_[size].sets[rank];
      }
    }
    return neediest;
  }

  int a_;
  std::vector<Level> levels_;
  // For each a-subset, the size and rank of each of its subsets.
  std::vector<std::vector<std::pair<int, int>>> parts_;
  // By size and rank, of the a-subsets that contain a set: how many are not in the leave, how many
  // may still join it, and how many must.
  Table covered_;
  Table options_;
  Table need_;
  std::int64_t work_per_node_ = 0;
  ExactCover cover_;
  Budget& budget_;
};

}  // namespace

PackingDecision decide_packing(const PackingProblem& problem, std::int64_t size, Budget& budget) {
  const std::int64_t leave =
      (problem.b - 1) * kSubsetCounts[problem.m][problem.a] - (problem.a + 1) * size;
  if (leave < 0) return {Answer::kImpossible, {}};
  LeaveSearch search(problem, budget);
  const Answer answer = search.search(static_cast<int>(leave), {first_bits(problem.m)});
  return {answer, search.blocks()};
}

}  // namespace zsolve
