#include "search/combinatorics/small_group.hpp"

#include <algorithm>
#include <numeric>

namespace zsolve {
namespace {

constexpr int kSampledSubgroups = 8;

// The powers 0 to k - 1 of a random unit whose k-th power is 1 modulo n.
std::vector<int> random_unit_powers(int n, int k, Random& random) {
  std::vector<std::vector<int>> choices;
  for (int unit = 1; unit < n; ++unit) {
    std::vector<int> powers{1};
    while (std::ssize(powers) < k) powers.push_back(powers.back() * unit % n);
    if (powers.back() * unit % n == 1) choices.push_back(std::move(powers));
  }
  return random.pick(choices);
}

}  // namespace

SmallGroup SmallGroup::random(int points, int max_order, Random& random) {
  const auto up_to = [&random](int most) {
    return most < 2 ? 1 : 2 + random.below(1 + random.below(most - 1));
  };
  SmallGroup group;
  group.n_ = up_to(std::max(2, std::min(points, max_order)));
  if (random.one_in(2)) group.k_ = up_to(std::min(group.n_, max_order / group.n_));
  if (random.one_in(6)) group.l_ = up_to(std::min(3, max_order / group.order()));
  group.unit_powers_ = random_unit_powers(group.n_, group.k_, random);
  return group;
}

int SmallGroup::product(int left, int right) const {
  const int x = (left + unit_powers_[left / n_ % k_] * (right % n_)) % n_;
  const int y = (left / n_ + right / n_) % k_;
  const int z = (left / (n_ * k_) + right / (n_ * k_)) % l_;
  return x + n_ * (y + k_ * z);
}

std::vector<int> SmallGroup::generators() const {
  std::vector<int> elements;
  if (n_ > 1) elements.push_back(1);
  if (k_ > 1) elements.push_back(n_);
  if (l_ > 1) elements.push_back(n_ * k_);
  return elements;
}

SmallGroup::Subgroup SmallGroup::generated_by(std::span<const int> elements) const {
  Subgroup subgroup{0};
  std::vector<bool> seen(order());
  seen[0] = true;
  for (std::size_t done = 0; done < subgroup.size(); ++done) {
    for (const int element : elements) {
      const int next = product(subgroup[done], element);
      if (!seen[next]) subgroup.push_back(next);
      seen[next] = true;
    }
  }
  return subgroup;
}

std::vector<SmallGroup::Subgroup> SmallGroup::random_stabilisers(int points, Random& random) const {
  std::vector<Subgroup> choices{{0}, first_indices(order())};
  for (int sample = 0; sample < kSampledSubgroups; ++sample) {
    std::vector<int> elements{random.below(order())};
    if (random.one_in(4)) elements.push_back(random.below(order()));
    // Most elements generate large subgroups, and their powers the small ones.
    if (random.one_in(2)) elements[0] = random.pick(generated_by(elements));
    choices.push_back(generated_by(elements));
  }
  std::vector<Subgroup> stabilisers;
  while (points > 0) {
    std::erase_if(choices,
                  [&](const Subgroup& choice) { return order() / std::ssize(choice) > points; });
    random.shuffle(choices);
    stabilisers.push_back(
        random.one_in(5) ? choices[0] : *std::ranges::min_element(choices, {}, &Subgroup::size));
    points -= order() / static_cast<int>(stabilisers.back().size());
  }
  return stabilisers;
}

std::vector<int> SmallGroup::transversal(const Subgroup& subgroup) const {
  std::vector<int> representatives;
  std::vector<bool> seen(order());
  for (int element = 0; element < order(); ++element) {
    if (seen[element]) continue;
    representatives.push_back(element);
    for (const int member : subgroup) seen[product(element, member)] = true;
  }
  return representatives;
}

std::vector<Permutation> SmallGroup::action(std::span<const Subgroup> stabilisers,
                                            std::span<const int> elements) const {
  std::vector<Permutation> permutations(elements.size());
  std::vector<int> point_of(order());
  int points = 0;
  for (const Subgroup& stabiliser : stabilisers) {
    const std::vector<int> cosets = transversal(stabiliser);
    for (const int coset : cosets) {
      for (const int member : stabiliser) point_of[product(coset, member)] = points;
      ++points;
    }
    for (std::size_t index = 0; index < elements.size(); ++index) {
      for (const int coset : cosets) {
        permutations[index].push_back(point_of[product(elements[index], coset)]);
      }
    }
  }
  return permutations;
}

}  // namespace zsolve
