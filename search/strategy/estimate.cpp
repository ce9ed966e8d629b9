#include "search/strategy/estimate.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <limits>
#include <map>
#include <memory>
#include <numeric>

#include "encode/native_case.hpp"
#include "search/combinatorics/random.hpp"
#include "search/combinatorics/thinning.hpp"
#include "search/common/cpu_stopwatch.hpp"
#include "search/strategy/trial_runs.hpp"

namespace zsolve {
namespace {

/// What the solver spends on a row besides the tests, and on starting a cube.
constexpr double kRowWork = 2500;
constexpr double kCubeWork = 200'000;
/// For each place that a prefix deserves in the beam, its children are sampled until this many are
/// tested, or this many pass.
constexpr int kTestedChildren = 48;
constexpr int kPassingChildren = 6;

/// A prefix that stands for `weight` others like it.
struct Sample {
  int cube = 0;
  std::vector<Mask> rows;
  double weight = 1;
  /// Grows with the likely size of its subtree.
  double importance = 1;
  /// In a marked case: the index of its projection among those that were drawn.
  int projection = -1;

  double share() const { return weight * importance; }
};

class Sampler {
 public:
  Sampler(const CubeSolver& solver, std::span<const Cube> cubes, const Sampling& sampling)
      : solver_(solver), cubes_(cubes), sampling_(sampling), random_(sampling.seed) {
    estimate_.work_by_cube.assign(cubes.size(), kCubeWork);
    estimate_.work = kCubeWork * static_cast<double>(cubes.size());
  }

  Estimate run(const Stop& stop) {
    const CpuStopwatch watch;
    std::vector<Sample> beam;
    beam.reserve(cubes_.size());
    for (int cube = 0; cube < std::ssize(cubes_); ++cube) {
      if (!solver_.plan().is_marked()) {
        beam.push_back({cube, {}});
      } else if (estimate_.work < sampling_.give_up_above) {
        draw_projections(cube, beam, stop);
      }
    }
    // Cubes differ too much for a few to stand for all.
    beam = thin(std::move(beam), 4 * sampling_.width);
    if (solver_.plan().is_marked()) beam = start_completions(std::move(beam), stop);
    while (!beam.empty() && estimate_.work < sampling_.give_up_above && !stop.requested()) {
      estimate_.work_by_depth.push_back(0);
      std::vector<Sample> children;
      double total = 0;
      for (const Sample& sample : beam) total += sample.share();
      for (const Sample& sample : beam) {
        const double places = std::max(1.0, sampling_.width * sample.share() / total);
        if (!stop.requested()) expand(sample, places, children);
      }
      const bool is_shallow = estimate_.work_by_depth.size() < 2;
      beam = thin(std::move(children), (is_shallow ? 2 : 1) * sampling_.width);
    }
    estimate_.sampling_work += native_ ? native_->board().prefix().work() : 0;
    estimate_.sampling_seconds = watch.seconds();
    return std::move(estimate_);
  }

 private:
  Prefix& prefix() { return native_->board().prefix(); }

  void charge(const Sample& sample, double work) {
    estimate_.work += work;
    estimate_.work_by_cube[sample.cube] += work;
    if (!estimate_.work_by_depth.empty()) estimate_.work_by_depth.back() += work;
  }

  // From the catalogue if it is there, and otherwise from a sample of it, which has a cost too.
  void draw_projections(int cube, std::vector<Sample>& beam, const Stop& stop) {
    const SharedCatalogue& shared = solver_.catalogue(cubes_[cube].case_index);
    std::vector<WeightedFamily> drawn;
    if (const Catalogue* catalogue = shared.get()) {
      const Interval range =
          cubes_[cube].projections.value_or(Interval{0, catalogue->projections() - 1});
      const int count = std::min(range.hi - range.lo + 1, kFamiliesPerPlace * sampling_.width);
      const double step = (range.hi - range.lo + 1.0) / count;
      for (int index = 0; index < count; ++index) {
        const double place = step * (index + random_.below(1024) / 1024.0);
        drawn.push_back({catalogue->projection(range.lo + static_cast<int>(place)), step});
      }
    } else {
      CatalogueSample sample =
          sampling_.catalogues
              ? sampling_.catalogues(shared.kind())
              : sample_catalogue(shared.kind(), kFamiliesPerPlace * sampling_.width, random_.next(),
                                 sampling_.give_up_above, stop);
      charge({cube, {}}, sample.work);
      estimate_.sampling_work += sample.sampling_work;
      drawn = std::move(sample.projections);
    }
    // The rare projections with the most ones are the dearest, since they limit the scores least.
    std::map<int, double> totals;
    for (const WeightedFamily& family : drawn) totals[family.ones()] += family.weight;
    for (WeightedFamily& family : drawn) {
      beam.push_back({cube,
                      {},
                      family.weight,
                      1 / std::sqrt(totals[family.ones()]),
                      static_cast<int>(projections_.size())});
      projections_.push_back(std::move(family.blocks));
    }
  }

  // Unlike a case's first list, those of the projections are a large part of the work.
  std::vector<Sample> start_completions(std::vector<Sample> drawn, const Stop& stop) {
    std::vector<Sample> started;
    for (Sample& sample : drawn) {
      if (stop.requested()) break;
      const bool passes = enter(sample);
      charge(sample, sample.weight * static_cast<double>(native_ ? kCompletionWork + prefix().work()
                                                                 : kSkippedWork));
      if (!passes || native_->lists() == nullptr) continue;
      sample.importance =
          1 + std::pow(static_cast<double>(native_->lists()->rows(prefix().size()).size()), 2);
      started.push_back(std::move(sample));
    }
    return thin(std::move(started), 2 * sampling_.width);
  }

  bool passes_tests() {
    return std::ranges::none_of(native_->row_tests(),
                                [this](const auto& test) { return test->refutes(prefix()); });
  }

  // Makes the sample the current prefix, with its lists. False if it turns out to be refuted.
  bool enter(const Sample& sample) {
    const int case_index = cubes_[sample.cube].case_index;
    if (!native_ || case_index != case_index_ || sample.projection != projection_) {
      if (native_)
        estimate_.sampling_work += prefix().work() + static_cast<std::uint64_t>(kCubeWork / 8);
      native_ = sample.projection < 0
                    ? std::make_unique<NativeCase>(solver_.shape(case_index), solver_.switches())
                    : solver_.completion(case_index, projections_[sample.projection]).native;
      case_index_ = case_index;
      projection_ = sample.projection;
      if (!native_) return false;
    }
    CandidateLists* lists = native_->lists();
    if (lists == nullptr) return true;
    prefix().shrink(0);
    if (sample.rows.empty()) return passes_tests();
    for (const Mask row : sample.rows) {
      lists->build(prefix());
      prefix().push(row);
    }
    lists->build(prefix());
    return true;
  }

  // The indices of the listed rows that agree with the cube.
  std::vector<int> next_rows(const Sample& sample) {
    std::array<Mask, 2> fixed{};
    for (const int literal : cubes_[sample.cube].literals) {
      const Cell cell = native_->board().cell(Lit::from_dimacs(literal));
      if (cell.row == prefix().size()) fixed[literal > 0 ? 1 : 0] |= bit(cell.col);
    }
    const std::span<const Mask> rows = native_->lists()->rows(prefix().size());
    std::vector<int> indices;
    for (int index = 0; index < std::ssize(rows); ++index) {
      if (((rows[index] & fixed[0]) | (~rows[index] & fixed[1])) == 0) indices.push_back(index);
    }
    return indices;
  }

  void expand(const Sample& sample, double places, std::vector<Sample>& children) {
    if (!enter(sample) || prefix().rows_left() == 0) return;
    CandidateLists* lists = native_->lists();
    const int depth = prefix().size();
    if (lists == nullptr || !lists->is_usable(prefix(), depth)) {
      charge(sample, std::numeric_limits<double>::infinity());
      return;
    }
    std::vector<int> indices = next_rows(sample);
    const std::uint64_t work_before = prefix().work();
    const std::size_t first_child = children.size();
    int visited = 0;
    int tested = 0;
    for (; visited < std::ssize(indices) && tested < places * kTestedChildren &&
           static_cast<double>(children.size() - first_child) < places * kPassingChildren;
         ++visited) {
      std::swap(indices[visited], indices[visited + random_.below(std::ssize(indices) - visited)]);
      if (!lists->is_live(prefix(), indices[visited])) continue;
      ++tested;
      const Mask row = lists->rows(depth)[indices[visited]];
      prefix().push(row);
      if (passes_tests()) {
        Sample& child = children.emplace_back(sample);
        child.rows.push_back(row);
        child.importance = 1 + std::pow(static_cast<double>(lists->rows(depth + 1).size()), 2);
      }
      prefix().shrink(depth);
    }
    if (visited == 0) return;
    const double share = static_cast<double>(indices.size()) / visited;
    for (std::size_t child = first_child; child < children.size(); ++child) {
      children[child].weight *= share;
    }
    const double work = static_cast<double>(prefix().work() - work_before) + kRowWork * tested;
    charge(sample, sample.weight * share * work);
  }

  std::vector<Sample> thin(std::vector<Sample> samples, int width) {
    return thinned(std::move(samples), width, random_, std::mem_fn(&Sample::share));
  }

  const CubeSolver& solver_;
  std::span<const Cube> cubes_;
  Sampling sampling_;
  Random random_;
  Estimate estimate_;
  std::unique_ptr<NativeCase> native_;
  int case_index_ = 0;
  std::vector<std::vector<Mask>> projections_;
  int projection_ = -1;
};

}  // namespace

double Estimate::seconds() const {
  return work * sampling_seconds / static_cast<double>(std::max<std::uint64_t>(sampling_work, 1));
}

Estimate estimate_cubes(const CubeSolver& solver, std::span<const Cube> cubes,
                        const Sampling& sampling, const Stop& stop) {
  if (!solver.plan().is_marked() &&
      !(solver.switches().on("candidate-rows") && solver.switches().on("row-branching"))) {
    return estimate_by_trial_runs(solver, cubes, sampling, stop);
  }
  return Sampler(solver, cubes, sampling).run(stop);
}

}  // namespace zsolve
