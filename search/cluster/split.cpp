#include "search/cluster/split.hpp"

#include <algorithm>

#include "search/cluster/survey.hpp"
#include "search/store/search_folder.hpp"
#include "search/strategy/mark_planner.hpp"
#include "solver/error.hpp"

namespace zsolve {
namespace {

// Jobs cannot change their plan on the way, so all plans are sampled first.
Plan cheapest_plan(Plan first, const Planner& planner, MarkPlanner& marks) {
  const double endless = Sampling().give_up_above;
  if (marks.is_required()) return marks.guess(endless);
  if (!planner.has_choice()) return first;
  PricedPlan best = planner.probe_with_price();
  std::optional<PricedPlan> marked;
  if (marks.has_choice()) marked = marks.choose(std::min(best.work, endless), best.work);
  return std::move(marked ? marked->plan : best.plan);
}

// Nothing if the question is answered or the stop came first. A new plan has no folder yet.
std::optional<StoredPlan> prepare_plan(const Question& question, Prover& prover,
                                       const SearchOptions& options, const Stop& stop) {
  if (!options.switches().user_rules().empty()) {
    throw Error("jobs cannot use a rule of one's own; --disable it");
  }
  const Problem cell = question.cell();
  question.store.verify_files(cell, stop);
  if (cell.m < cell.a || cell.n < cell.b) prover.decide(cell, question.ones);
  if (question.is_answered()) return std::nullopt;
  const Query query{cell, question.ones, prover.dependencies(cell)};
  if (stop.requested() || question.is_answered()) return std::nullopt;
  const std::optional<std::filesystem::path> cell_folder = question.store.cell_folder(cell);
  MarkPlanner marks(query, options, cell_folder, stop);
  if (auto stored = marks.stored_plan()) return stored;
  const Planner planner(query, options, stop);
  std::optional<Plan> plan = planner.first_plan();
  if (plan && !plan->cases.empty()) plan = cheapest_plan(std::move(*plan), planner, marks);
  if (!plan || stop.requested()) return std::nullopt;
  StoredPlan search{std::move(*plan), {}};
  if (!search.plan.cases.empty()) return search;
  claim_if_finished(question, search, {});
  return std::nullopt;
}

SharedCatalogue::Pace count_nodes(Prover& prover) {
  return [&prover](std::uint64_t /*work*/, std::size_t nodes) {
    prover.progress().search.catalogue_nodes += nodes;
    return true;
  };
}

// If there are none, the claim is stored.
std::vector<Cube> open_cubes(const Question& question, const StoredPlan& search,
                             const SearchOptions& options, const Stop& stop) {
  if (search.folder.empty()) return root_cubes(search.plan);
  Survey survey = survey_tree(search, {}, options, stop);
  claim_if_finished(question, search, survey);
  std::vector<Cube> cubes;
  cubes.reserve(survey.open.size());
  for (OpenCube& open : survey.open) cubes.push_back(std::move(open.cube));
  return cubes;
}

}  // namespace

SplitResult split_into_jobs(const Question& question, Prover& prover, const SearchOptions& options,
                            const Granularity& granularity, ScriptSetting setting,
                            const Stop& stop) {
  const SearchLock lock(question.cell_folder());
  std::optional<StoredPlan> search = prepare_plan(question, prover, options, stop);
  if (!search) return {};
  if (search->folder.empty()) {
    DraftFolder draft(question.cell_folder(), search->plan);
    draft.publish();
    search->folder = draft.final_path();
  }
  const Stopwatch watch;
  const CubeSolver solver(search->plan, options);
  for (int index = 0; index < std::ssize(search->plan.cases); ++index) {
    if (!solver.prepare(index, search->folder, stop, count_nodes(prover))) return {};
  }
  Frontier frontier(solver, search->folder, options, granularity, stop);
  if (std::optional<Matrix> witness =
          frontier.refine(open_cubes(question, *search, options, stop))) {
    question.store.add_lower(question.cell(), {std::move(*witness), "search", watch.seconds()});
    return {};
  }
  if (stop.requested() || question.is_answered()) return {};
  SplitResult result{std::nullopt, frontier.pack(), 0, frontier.forecast()};
  if (result.jobs.empty()) {
    claim_if_finished(question, *search, survey_tree(*search, {}, options, stop));
    return {};
  }
  for (const ClusterJob& job : result.jobs) result.cubes += job.cubes.size();
  if (setting.shards == 0) setting.shards = static_cast<int>(result.jobs.size());
  result.round = write_round(question, search->folder.filename(), options, result.jobs, setting);
  return result;
}

SplitResult estimate_question(const Question& question, Prover& prover,
                              const SearchOptions& options, const ForecastOptions& sampling,
                              const Stop& stop) {
  const SearchLock lock(question.store.cell_folder(question.problem));
  const std::optional<StoredPlan> search = prepare_plan(question, prover, options, stop);
  if (!search) return {};
  const std::vector<Cube> cubes = open_cubes(question, *search, options, stop);
  if (cubes.empty()) return {};
  const CubeSolver solver(search->plan, options);
  // A cube below a root numbers the projections of a finished catalogue.
  for (const Cube& cube : cubes) {
    if (cube.projections && !solver.prepare(cube.case_index, search->folder, stop)) return {};
  }
  return {std::nullopt, {}, cubes.size(), forecast_cubes(solver, cubes, sampling, stop)};
}

}  // namespace zsolve
