#include "search/marked/catalogue_sample.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <map>
#include <set>

#include "search/combinatorics/random.hpp"
#include "search/combinatorics/thinning.hpp"
#include "search/marked/catalogue.hpp"
#include "search/marked/catalogue_builder.hpp"
#include "search/marked/next_blocks.hpp"

namespace zsolve {
namespace {

/// Past this, a family's children are not all labelled, and those that are count for the others.
constexpr std::size_t kMostLabelled = 256;

class CatalogueSampler {
 public:
  CatalogueSampler(const ProjectionKind& kind, std::uint64_t seed)
      : next_(kind), labeller_(kind.problem.m), random_(seed) {}

  std::uint64_t work() const {
    return next_.work() + labeller_.work() + 2 * kChildWork * labelled_;
  }

  /// Replaces the families by about `width` of the next level. Returns the whole level's work.
  double descend(std::vector<WeightedFamily>& beam, int width, const Stop& stop) {
    std::map<std::uint64_t, WeightedFamily> children;
    double total = 0;
    for (WeightedFamily& family : beam) {
      if (!stop.requested()) total += family.weight * expand(family, children);
    }
    beam.clear();
    for (auto& [hash, child] : children) beam.push_back(std::move(child));
    // Families of large blocks are few, but they have the most descendants.
    std::ranges::stable_sort(beam, {}, &WeightedFamily::ones);
    std::map<int, double> totals;
    for (const WeightedFamily& family : beam) totals[family.ones()] += family.weight;
    beam = thinned(std::move(beam), width, random_, [&](const WeightedFamily& family) {
      return family.weight / std::sqrt(totals[family.ones()]);
    });
    return total;
  }

 private:
  double expand(WeightedFamily& family, std::map<std::uint64_t, WeightedFamily>& children) {
    const std::uint64_t listing_before = next_.work();
    const std::span<const Mask> listed = next_.of(family.blocks);
    std::vector<Mask> blocks(listed.begin(), listed.end());
    const std::size_t count = std::min(blocks.size(), kMostLabelled);
    if (count < blocks.size()) random_.shuffle(blocks);
    const double share = static_cast<double>(blocks.size()) / std::max<double>(count, 1);
    const std::uint64_t labelling_before = labeller_.work();
    std::map<std::uint64_t, int> times_seen;
    family.blocks.emplace_back();
    for (std::size_t index = 0; index < count; ++index) {
      family.blocks.back() = blocks[index];
      const std::uint64_t hash = labeller_.form(family.blocks).hash;
      const int times = ++times_seen[hash];
      if (times > 2) continue;
      // A class that is met twice is a large orbit, and stands for no class that was not met.
      const double classes = times == 1 ? share : 1 - share;
      children.try_emplace(hash, WeightedFamily{family.blocks, 0}).first->second.weight +=
          family.weight * classes / parents_of(family.blocks);
    }
    labelled_ += count;
    return static_cast<double>(next_.work() - listing_before) +
           share * static_cast<double>(labeller_.work() - labelling_before + kChildWork * count);
  }

  // How many classes of the level above lead to the family that was just labelled.
  int parents_of(std::span<const Mask> blocks) {
    const Mask least = next_.least_blocks(blocks);
    if (count_bits(least) == 1) return 1;
    std::set<std::uint64_t> colours;
    for (const int index : Bits(least)) colours.insert(labeller_.block_colour(index));
    return static_cast<int>(colours.size());
  }

  NextBlocks next_;
  FamilyLabeller labeller_;
  Random random_;
  std::uint64_t labelled_ = 0;
};

}  // namespace

CatalogueSample sample_catalogue(const ProjectionKind& kind, int width, std::uint64_t seed,
                                 double give_up_above, const Stop& stop) {
  constexpr double kTooLarge = std::numeric_limits<double>::infinity();
  CatalogueSampler sampler(kind, seed);
  CatalogueSample sample;
  std::vector<WeightedFamily> beam(1);
  double nodes = 0;
  try {
    for (int level = 0; level < kind.problem.n && sample.work < give_up_above; ++level) {
      sample.work += sampler.descend(beam, width, stop);
      for (const WeightedFamily& family : beam) nodes += family.weight;
      if (nodes > Catalogue::kMaxNodes) sample.work = kTooLarge;
    }
  } catch (const CatalogueTooLarge&) {
    sample.work = kTooLarge;
  }
  if (sample.work < give_up_above) sample.projections = std::move(beam);
  sample.sampling_work = sampler.work();
  return sample;
}

}  // namespace zsolve
