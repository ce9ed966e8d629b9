#include "search/cluster/forecast.hpp"

#include <algorithm>
#include <cmath>

#include "search/common/parallel.hpp"

namespace zsolve {
namespace {

constexpr int kNarrowestSample = 2;
constexpr int kWidestSample = 1 << 18;
/// A narrower sample may take a catalogue for too large by chance.
constexpr int kWidthThatShowsALimit = 64;
constexpr double kMostGrowth = 8;
/// The next samples are planned to take this share of the time left, since one that is cut short
/// is worthless.
constexpr double kPlannedShare = 0.7;

double seconds_per_work(const Estimate& estimate) {
  return estimate.work > 0 ? estimate.seconds() / estimate.work : 0;
}

}  // namespace

void add_estimate(Estimate& total, const Estimate& part) {
  total.work += part.work;
  total.sampling_work += part.sampling_work;
  total.sampling_seconds += part.sampling_seconds;
  total.work_by_depth.resize(std::max(total.work_by_depth.size(), part.work_by_depth.size()));
  for (std::size_t depth = 0; depth < part.work_by_depth.size(); ++depth) {
    total.work_by_depth[depth] += part.work_by_depth[depth];
  }
}

Forecast forecast_of(const Estimate& total, int samples, int width) {
  Forecast forecast{total.seconds() / samples, {}, {}, width};
  for (const double work : total.work_by_depth) {
    forecast.seconds_by_depth.push_back(work * seconds_per_work(total) / samples);
  }
  return forecast;
}

std::optional<Forecast> forecast_cubes(const CubeSolver& solver, std::span<const Cube> cubes,
                                       const ForecastOptions& options, const Stop& stop) {
  const Stopwatch spent;
  const Stop budget(&stop, options.seconds);
  std::optional<Forecast> forecast;
  for (int width = kNarrowestSample; width <= kWidestSample;) {
    const Stop& limit = forecast ? budget : stop;
    const Stopwatch watch;
    std::vector<Estimate> samples(options.seeds);
    for_each_index(solver.options(), samples.size(), [&](std::size_t seed) {
      samples[seed] = estimate_cubes(solver, cubes, {width, options.first_seed + seed}, limit);
    });
    if (limit.requested()) break;
    Estimate total;
    for (const Estimate& sample : samples) add_estimate(total, sample);
    if (!std::isfinite(total.work)) {
      if (!solver.plan().is_marked() || width >= kWidthThatShowsALimit) return std::nullopt;
      width *= 2;
      continue;
    }
    forecast = forecast_of(total, options.seeds, width);
    for (const Estimate& sample : samples) {
      forecast->seconds_by_seed.push_back(sample.work * seconds_per_work(total));
    }
    const double time_left = options.seconds - spent.seconds();
    const double growth = std::min(kMostGrowth, kPlannedShare * time_left / watch.seconds());
    const bool costs_as_much_as_solving = total.sampling_seconds > total.seconds() / 2;
    if (growth < 2 || (costs_as_much_as_solving && width > kNarrowestSample)) break;
    width *= static_cast<int>(growth);
  }
  return forecast;
}

}  // namespace zsolve
