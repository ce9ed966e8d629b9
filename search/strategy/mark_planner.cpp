#include "search/strategy/mark_planner.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "search/common/parallel.hpp"
#include "search/store/catalogue_folder.hpp"

namespace zsolve {
namespace {

/// How far beta is tried below the mean row sum, in halves. Further up the marks with few rows
/// are too loose, and further down those with many.
constexpr std::array kHalvesBelowMean{4, 3, 5, 2, 6, 1, 7, 0};
constexpr int kFirstMarkWidth = 4;
constexpr int kTrustedMarkWidth = 64;
constexpr int kMaxMarkWidth = 1024;
/// Past the trusted width, a sample may cost this share of its estimate.
constexpr double kMarkProbingShare = 0.02;
/// A sample ends once it is this many times the work to beat.
constexpr double kHopeless = 4;

}  // namespace

MarkPlanner::MarkPlanner(const Query& query, const SearchOptions& options,
                         const std::optional<std::filesystem::path>& cell_folder, const Stop& stop)
    : query_(query), options_(options), cell_folder_(cell_folder), stop_(stop) {
  const Switches switches = options.switches();
  if (options.mark == MarkUse::kNever || !switches.on("candidate-rows") ||
      !switches.on("row-branching")) {
    return;
  }
  // Whoever names the sums, or brings a rule, has the ordinary cases in mind.
  if (options.mark == MarkUse::kAuto &&
      (options.sums != Sums::kAuto || !switches.user_rules().empty()))
    return;
  probing_ = switches.on("probing");
  std::vector<bool> sides = allowed_orientations(query.problem, options);
  // A mark on one of the long lines holds the most rows.
  std::reverse(sides.begin(), sides.end());
  for (const bool transposed : sides) {
    const Problem seen = transposed ? query.problem.transposed() : query.problem;
    if (!Marking::applies_to(seen)) continue;
    for (const int below : kHalvesBelowMean) {
      const int twice_beta =
          options.twice_beta.value_or(std::max(0, 2 * query.ones / seen.m - below));
      const auto is_same = [&](const Candidate& other) {
        return other.transposed == transposed && other.twice_beta == twice_beta;
      };
      if (std::ranges::none_of(candidates_, is_same))
        candidates_.push_back({transposed, twice_beta});
    }
  }
}

// A marked plan is stored only after it has beaten the unmarked ones.
std::optional<StoredPlan> MarkPlanner::stored_plan() const {
  if (!cell_folder_) return std::nullopt;
  std::optional<StoredPlan> marked;
  if (!candidates_.empty())
    marked = find_plan(*cell_folder_, query_, [this](const Plan& plan) { return allows(plan); });
  return marked || is_required() ? marked : find_plan(*cell_folder_, query_, options_.plain);
}

bool MarkPlanner::allows(const Plan& plan) const {
  return plan.is_marked() && std::ranges::any_of(candidates_, [&](const Candidate& candidate) {
           return std::isfinite(candidate.work) &&
                  candidate.transposed == plan.cases[0].transposed &&
                  (!options_.twice_beta || options_.twice_beta == plan.cases[0].mark->twice_beta);
         });
}

std::optional<PricedPlan> MarkPlanner::choose(double to_beat, double budget) {
  while (!candidates_.empty() && !stop_.requested()) {
    Candidate& best = leader();
    if (best.work >= to_beat) return std::nullopt;
    if (is_trusted(best)) return PricedPlan{plan_on_stored_catalogues(best), best.work};
    if (spent_ >= budget) return std::nullopt;
    double ceiling = to_beat;
    for (const Candidate& other : candidates_) {
      if (&other != &best && other.width >= kTrustedMarkWidth)
        ceiling = std::min(ceiling, other.work);
    }
    sample(best, std::max(kFirstMarkWidth, 4 * best.width), kHopeless * ceiling);
  }
  return std::nullopt;
}

Plan MarkPlanner::guess(double budget) {
  if (has_choice()) choose(Sampling().give_up_above, budget);
  // One that has been sampled is a better guess than one that has not.
  return plan_on_stored_catalogues(
      *std::ranges::min_element(candidates_, {}, [](const Candidate& candidate) {
        return candidate.width == 0 && candidate.work == 0 ? Sampling().give_up_above
                                                           : candidate.work;
      }));
}

void MarkPlanner::correct(const Plan& plan, double work) {
  for (Candidate& candidate : candidates_) {
    if (plan.is_marked() && candidate.transposed == plan.cases[0].transposed &&
        candidate.twice_beta == plan.cases[0].mark->twice_beta) {
      candidate.work = std::max(candidate.work, work);
    }
  }
}

bool MarkPlanner::has_hope() const {
  return std::ranges::any_of(
      candidates_, [](const Candidate& candidate) { return std::isfinite(candidate.work); });
}

MarkPlanner::Candidate& MarkPlanner::leader() {
  return *std::ranges::min_element(candidates_, {}, &Candidate::work);
}

bool MarkPlanner::is_trusted(const Candidate& candidate) const {
  // Running it costs little more than looking, and a later review will correct a wrong guess.
  if (candidate.width > kFirstMarkWidth && candidate.work <= 2 * spent_) return true;
  const bool is_dear = 4 * candidate.sampling_work > kMarkProbingShare * candidate.work;
  return candidate.width >= (is_dear ? kTrustedMarkWidth : kMaxMarkWidth);
}

void MarkPlanner::sample(Candidate& candidate, int width, double give_up_above) {
  const double spent_before = spent_;
  const std::vector<ProjectionKind> kinds = kinds_of(candidate);
  sample_catalogues(kinds, kFamiliesPerPlace * width, give_up_above);
  const auto known_sample = [&](const ProjectionKind& kind) {
    CatalogueSample known = catalogues_.at(kind).sample;
    known.sampling_work = 0;
    return known;
  };
  // Two samples of half the width keep two threads busy.
  const Plan plan = plan_of(candidate, kinds);
  const CubeSolver solver(plan, options_);
  std::array<Estimate, 2> halves;
  for_each_index(options_, halves.size(), [&](std::size_t index) {
    halves[index] = estimate_cubes(
        solver, root_cubes(plan),
        {width / 2, options_.seed + width + index, give_up_above, known_sample}, stop_);
  });
  spent_ += static_cast<double>(halves[0].sampling_work + halves[1].sampling_work);
  candidate.width = width;
  candidate.work = (halves[0].work + halves[1].work) / 2;
  candidate.sampling_work = spent_ - spent_before;
}

// Neighbouring values of beta have most of their catalogues in common.
void MarkPlanner::sample_catalogues(const std::vector<ProjectionKind>& kinds, int width,
                                    double give_up_above) {
  for (const ProjectionKind& kind : kinds) catalogues_.try_emplace(kind);
  std::vector<ProjectionKind> wanted;
  for (const ProjectionKind& kind : kinds) {
    const KnownCatalogue& known = catalogues_.at(kind);
    const bool gave_up = known.width > 0 && known.sample.work >= known.give_up_above;
    if (gave_up && known.sample.work >= give_up_above) return;
    if (known.width < width || gave_up) wanted.push_back(kind);
  }
  for_each_index(options_, wanted.size(), [&](std::size_t index) {
    catalogues_.at(wanted[index]) = {
        sample_catalogue(wanted[index], width, options_.seed + width, give_up_above, stop_), width,
        give_up_above};
  });
  for (const ProjectionKind& kind : wanted) {
    CatalogueSample& sample = catalogues_.at(kind).sample;
    spent_ += static_cast<double>(sample.sampling_work);
    if (sample.work < give_up_above && stored_for(kind)) sample.work = 0;
  }
}

std::vector<ProjectionKind> MarkPlanner::kinds_of(const Candidate& candidate) const {
  const SmallerBounds bounds(query_.problem, query_.dependencies);
  std::vector<ProjectionKind> kinds =
      Marking(query_.problem, query_.ones, bounds, candidate.transposed, candidate.twice_beta)
          .kinds();
  // Only a case can tell the checker which mark has ruled everything out.
  const Problem seen = candidate.transposed ? query_.problem.transposed() : query_.problem;
  if (kinds.empty()) kinds.push_back({{seen.a, seen.b - 1, 0, seen.n - 1}});
  return kinds;
}

// The narrowest finished catalogue that holds all of that kind.
std::optional<ProjectionKind> MarkPlanner::stored_for(const ProjectionKind& kind) {
  if (!cell_folder_) return std::nullopt;
  if (!stored_) stored_ = finished_catalogues(*cell_folder_);
  std::optional<ProjectionKind> best;
  for (const ProjectionKind& stored : *stored_) {
    if (stored.includes(kind) && (!best || *best < stored)) best = stored;
  }
  return best;
}

Plan MarkPlanner::plan_of(const Candidate& candidate,
                          const std::vector<ProjectionKind>& kinds) const {
  Plan plan{query_.problem, query_.ones, query_.dependencies, query_.all_solutions, false, {}};
  for (const ProjectionKind& kind : kinds)
    plan.cases.push_back(
        {{}, {}, candidate.transposed, {}, CaseMark{candidate.twice_beta, kind.name()}});
  return plan;
}

Plan MarkPlanner::plan_on_stored_catalogues(const Candidate& candidate) {
  std::vector<ProjectionKind> kinds = kinds_of(candidate);
  for (ProjectionKind& kind : kinds) kind = stored_for(kind).value_or(kind);
  return plan_of(candidate, kinds);
}

}  // namespace zsolve
