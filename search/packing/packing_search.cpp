// A packing that a group preserves is a multiset of block orbits, each of which loads a few orbits
// of a-subsets. The walk picks an a-subset with room, puts in the block on it that clashes least,
// and throws out what is in the way. For triples this is close to Stinson's hill climbing.

#include "search/packing/packing_search.hpp"

#include <algorithm>
#include <unordered_map>

#include "search/combinatorics/small_group.hpp"

namespace zsolve {
namespace {

// In blocks of the longest orbit: each such loss makes a step half as likely.
constexpr float kWalkTemperature = 0.12F;
constexpr std::int64_t kWorkPerBlock = 100;
constexpr std::int64_t kWorkPerOrbitList = 20'000;
constexpr std::int64_t kWorkPerWalkStep = 60;

class OrbitWalk {
 public:
  OrbitWalk(const PackingProblem& problem, std::span<const Permutation> generators, Random& random)
      : blocks_(problem.m, problem.a + 1, generators), random_(random) {
    const SubsetOrbits subsets(problem.m, problem.a, generators);
    room_.assign(subsets.count(), problem.b - 1);
    candidates_.resize(subsets.count());
    occupants_.resize(subsets.count());
    is_listed_.resize(subsets.count());
    for (int block = 0; block < blocks_.count(); ++block) add_candidate(block, subsets);
    for (int subset = 0; subset < subsets.count(); ++subset) list_as_open(subset);
    copies_.resize(blocks_.count());
    for (int block = 0; block < blocks_.count(); ++block) {
      longest_ = std::max(longest_, blocks_.sizes[block]);
      while (clash(block) == 0) insert(block);
    }
    best_copies_ = copies_;
    best_size_ = size_;
    changes_.clear();
  }

  int orbit_count() const { return blocks_.count(); }
  std::int64_t best_size() const { return best_size_; }

  void run(std::int64_t goal, Budget& budget) {
    while (best_size_ < goal && !budget.exhausted()) {
      const int subset = random_open_subset();
      if (subset < 0) return;
      budget.spend(kWorkPerWalkStep + 8 * std::ssize(candidates_[subset]));
      try_to_insert(least_clashing(candidates_[subset]));
      if (size_ > best_size_) keep_as_best();
    }
  }

  std::vector<Mask> best_base_blocks() const {
    std::vector<Mask> base_blocks;
    for (int block = 0; block < blocks_.count(); ++block) {
      base_blocks.insert(base_blocks.end(), best_copies_[block], blocks_.representatives[block]);
    }
    return base_blocks;
  }

 private:
  // A block orbit covers each member of the subset orbit `times` times.
  struct Load {
    int subset;
    int times;
  };

  std::span<const Load> loads(int block) const {
    return {loads_.data() + first_load_[block], loads_.data() + first_load_[block + 1]};
  }

  void add_candidate(int block, const SubsetOrbits& subsets) {
    const Mask points = blocks_.representatives[block];
    for (const int point : Bits(points)) {
      const int subset = subsets.orbit_index[subset_rank(points ^ bit(point))];
      auto load = std::find_if(loads_.begin() + first_load_.back(), loads_.end(),
                               [subset](const Load& other) { return other.subset == subset; });
      if (load == loads_.end()) load = loads_.insert(load, {subset, 0});
      load->times += blocks_.sizes[block];
    }
    for (Load& load : std::span(loads_).subspan(first_load_.back())) {
      load.times /= subsets.sizes[load.subset];
    }
    first_load_.push_back(static_cast<int>(loads_.size()));
    if (clash(block) > 0) return;
    for (const Load& load : loads(block)) candidates_[load.subset].push_back(block);
  }

  int clash(int block) const {
    int total = 0;
    for (const Load& load : loads(block)) total += std::max(0, load.times - room_[load.subset]);
    return total;
  }

  int least_clashing(const std::vector<int>& blocks) {
    int best = random_.pick(blocks);
    if (random_.one_in(4)) return best;
    int least = INT32_MAX;
    for (const int block : blocks) {
      const int score = clash(block) * 256 + random_.below(256);
      if (score < least) best = block;
      least = std::min(least, score);
    }
    return best;
  }

  void list_as_open(int subset) {
    if (is_listed_[subset] || candidates_[subset].empty()) return;
    is_listed_[subset] = true;
    open_.push_back(subset);
  }

  // Full subsets leave the list only when they are drawn.
  int random_open_subset() {
    while (!open_.empty()) {
      int& subset = open_[random_.below(std::ssize(open_))];
      if (room_[subset] > 0) return subset;
      is_listed_[subset] = false;
      subset = open_.back();
      open_.pop_back();
    }
    return -1;
  }

  void insert(int block) {
    for (const Load& load : loads(block)) {
      room_[load.subset] -= load.times;
      occupants_[load.subset].push_back(block);
    }
    change_copies(block, 1);
  }

  void remove(int block) {
    for (const Load& load : loads(block)) {
      room_[load.subset] += load.times;
      std::vector<int>& occupants = occupants_[load.subset];
      *std::ranges::find(occupants, block) = occupants.back();
      occupants.pop_back();
      list_as_open(load.subset);
    }
    change_copies(block, -1);
  }

  void change_copies(int block, int change) {
    copies_[block] += change;
    size_ += change * blocks_.sizes[block];
    if (changes_.size() < copies_.size()) changes_.push_back(block);
  }

  // Copying everything at each gain would make the climb quadratic.
  void keep_as_best() {
    if (changes_.size() == copies_.size()) best_copies_ = copies_;
    for (const int block : changes_) best_copies_[block] = copies_[block];
    changes_.clear();
    best_size_ = size_;
  }

  void try_to_insert(int block) {
    const auto bearable =
        static_cast<std::int64_t>(kWalkTemperature * longest_ * random_.exponential());
    const std::int64_t floor = size_ - blocks_.sizes[block] - bearable;
    ejected_.clear();
    for (const Load& load : loads(block)) {
      while (room_[load.subset] < load.times && size_ >= floor) {
        ejected_.push_back(random_.pick(occupants_[load.subset]));
        remove(ejected_.back());
      }
    }
    if (size_ >= floor) return insert(block);
    for (const int other : ejected_) insert(other);
  }

  SubsetOrbits blocks_;
  Random& random_;
  std::vector<Load> loads_;
  std::vector<int> first_load_{0};
  int longest_ = 1;
  // By subset orbit.
  std::vector<int> room_;
  std::vector<std::vector<int>> candidates_;
  std::vector<std::vector<int>> occupants_;
  std::vector<bool> is_listed_;
  std::vector<int> open_;
  // By block orbit.
  std::vector<int> copies_;
  std::vector<int> best_copies_;
  std::vector<int> changes_;
  std::vector<int> ejected_;
  std::int64_t size_ = 0;
  std::int64_t best_size_ = 0;
};

std::vector<Permutation> random_generators(int points, Random& random) {
  const SmallGroup group = SmallGroup::random(points, 8 * points, random);
  std::vector<Permutation> generators =
      group.action(group.random_stabilisers(points, random), group.generators());
  std::erase(generators, first_indices(points));
  return generators;
}

}  // namespace

std::vector<Mask> Packing::blocks(std::int64_t limit) const {
  std::vector<Mask> all;
  for (const Mask base : base_blocks) {
    if (std::ssize(all) > limit) break;
    for (const Mask block : orbit_of(base, generators)) all.push_back(block);
  }
  return all;
}

std::optional<Mask> find_overcovered(std::span<const Mask> blocks, int b) {
  std::unordered_map<Mask, int> times;
  for (const Mask block : blocks) {
    for (const int point : Bits(block)) {
      if (++times[block ^ bit(point)] >= b) return block ^ bit(point);
    }
  }
  return std::nullopt;
}

Packing search_packing_under(const PackingProblem& problem, std::span<const Permutation> generators,
                             std::int64_t goal, Random& random, Budget& budget) {
  OrbitWalk walk(problem, generators, random);
  walk.run(goal, budget);
  return {{generators.begin(), generators.end()}, walk.best_base_blocks()};
}

Packing search_packing(const PackingProblem& problem, std::int64_t goal, Random& random,
                       Budget& budget) {
  OrbitWalk plain(problem, {}, random);
  Packing symmetric;
  std::int64_t symmetric_size = 0;
  const auto done = [&] {
    return std::max(plain.best_size(), symmetric_size) >= goal || budget.exhausted();
  };
  const std::int64_t set_up = kWorkPerOrbitList + kWorkPerBlock * plain.orbit_count();
  for (std::uint64_t round = 1; !done(); ++round) {
    Budget plain_share = budget.take(set_up);
    plain.run(goal, plain_share);
    if (done()) break;
    std::vector<Permutation> generators = random_generators(problem.m, random);
    OrbitWalk walk(problem, generators, random);
    budget.spend(set_up);
    // Each doubling of the length goes to half as many groups.
    Budget share = budget.take(set_up << std::countr_zero(round));
    walk.run(goal, share);
    if (walk.best_size() > symmetric_size) {
      symmetric = {std::move(generators), walk.best_base_blocks()};
      symmetric_size = walk.best_size();
    }
  }
  return symmetric_size > plain.best_size() ? symmetric : Packing{{}, plain.best_base_blocks()};
}

}  // namespace zsolve
