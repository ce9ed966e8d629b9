#pragma once

#include <algorithm>
#include <vector>

#include "search/combinatorics/random.hpp"

namespace zsolve {

/// Keeps about `width` samples, each with a chance in proportion to `share(sample)`, and scales
/// their members `weight` so that every expected total stays the same.
template <class Sample, class Share>
std::vector<Sample> thinned(std::vector<Sample> samples, int width, Random& random,
                            const Share& share) {
  if (std::ssize(samples) <= width) return samples;
  // A sample that is sure to be kept leaves the rest of its share to the others.
  double scale = 0;
  for (int round = 0; round < 4; ++round) {
    double total = 0;
    int places = width;
    for (const Sample& sample : samples) {
      if (scale * share(sample) >= 1) {
        --places;
      } else {
        total += share(sample);
      }
    }
    if (total > 0) scale = std::max(scale, places / total);
  }
  double position = random.below(1 << 20) / double{1 << 20};
  std::vector<Sample> kept;
  for (Sample& sample : samples) {
    const double chance = std::min(1.0, scale * share(sample));
    position += chance;
    if (position < 1) continue;
    position -= 1;
    sample.weight /= chance;
    kept.push_back(std::move(sample));
  }
  return kept;
}

}  // namespace zsolve
