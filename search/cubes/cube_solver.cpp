#include "search/cubes/cube_solver.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "encode/native_case.hpp"
#include "search/common/cpu_stopwatch.hpp"
#include "search/cubes/depth_profile.hpp"
#include "search/cubes/splitter.hpp"
#include "search/store/record_file.hpp"
#include "solver/proof.hpp"

namespace zsolve {
namespace {

namespace fs = std::filesystem;

constexpr std::uint64_t kEndlessBudget = std::uint64_t{1} << 62;
/// The time allowed for splitting a cube after a stop.
constexpr double kGraceSeconds = 0.3;
/// The projections that a cube leaves over go to this many children. Each child does some of its
/// own before it splits, unless it has no budget.
constexpr int kRangesLeft = 4;
constexpr int kRangesWithoutBudget = 16;

/// Lists each model and excludes it, by a clause that is part of the leaf's formula.
class Collector final : public Propagator {
 public:
  Collector(NativeCase& native, std::vector<Matrix>& solutions)
      : native_(native), solutions_(solutions) {}

  std::string_view name() const override { return "solutions"; }

  void propagate(Trail& trail) override {
    if (trail.size() < trail.variables()) return;
    if (solutions_.size() >= CubeSolver::kMaxSolutions) {
      throw Error(fmt::format("there are more than {} solutions", CubeSolver::kMaxSolutions));
    }
    solutions_.push_back(native_.matrix());
    trail.fail(0);
  }

  void explain(const Trail& trail, const Inference& /*inference*/, Explanation& out) override {
    for (int position = 0; position < trail.size(); ++position) {
      const Lit lit = trail[position];
      if (lit.positive() && lit.var() < native_.board().cell_count()) out.causes.push_back(lit);
    }
    out.basis = Explanation::Basis::kGiven;
  }

 private:
  NativeCase& native_;
  std::vector<Matrix>& solutions_;
};

// The solver may forget that it has excluded a solution or a child, and then meets it again.
template <class Item>
void drop_repeats(std::vector<Item>& items) {
  std::set<Item> seen;
  std::erase_if(items, [&](const Item& item) { return !seen.insert(item).second; });
}

/// A proof under a temporary name, removed unless a leaf takes it.
class UnfinishedProof {
 public:
  explicit UnfinishedProof(const fs::path& final_path)
      : path_(unfinished_path(final_path)), proof_(path_, {.compress = true}) {}
  ~UnfinishedProof() {
    std::error_code ignored;
    fs::remove(path_, ignored);
  }
  UnfinishedProof(const UnfinishedProof&) = delete;
  UnfinishedProof& operator=(const UnfinishedProof&) = delete;

  const fs::path& path() const { return path_; }
  Proof& proof() { return proof_; }

 private:
  fs::path path_;
  Proof proof_;
};

}  // namespace

CubeSolver::CubeSolver(const Plan& plan, const SearchOptions& options)
    : plan_(plan),
      options_(options),
      switches_(options.switches()),
      bounds_(plan.problem, plan.dependencies) {
  for (const Case& marked : plan.cases) {
    if (!marked.mark) continue;
    if (!marking_)
      marking_.emplace(plan.problem, plan.ones, bounds_, marked.transposed,
                       marked.mark->twice_beta);
    const std::optional<ProjectionKind> kind = ProjectionKind::named(marked.mark->catalogue);
    if (!kind) throw Error(fmt::format("\"{}\" is not a catalogue's name", marked.mark->catalogue));
    catalogues_.emplace_back(*kind, options);
  }
}

Completion CubeSolver::completion(int case_index, std::span<const Mask> projection) const {
  return make_completion(marking_.value(), catalogue(case_index).kind().problem.m, projection,
                         switches_);
}

bool CubeSolver::prepare(int case_index, const std::optional<fs::path>& folder, const Stop& stop,
                         const SharedCatalogue::Pace& pace) const {
  return !marking_ ||
         catalogue(case_index)
             .complete(folder ? std::optional(folder->parent_path()) : std::nullopt, stop, pace);
}

Shape CubeSolver::shape(int case_index) const {
  Shape shape = make_shape(plan_.problem, plan_.ones, plan_.cases.at(case_index), bounds_);
  shape.plain = plan_.plain;
  return shape;
}

// Early splits soon give every thread work; later ones are rare, so that files stay few.
std::uint64_t CubeSolver::budget(int generation) const {
  if (!switches_.on("cubes")) return kEndlessBudget;
  return options_.cube_budget << std::min(generation, 6);
}

/// The work on one cube.
struct CubeSolver::Run {
  const Cube& cube;
  Proof* proof;
  const Stop& stop;
  const Stop& abandon;
  CubeOutcome outcome = {};
};

CubeOutcome CubeSolver::solve(const Cube& cube, std::uint64_t budget,
                              const std::optional<fs::path>& folder, const Stop& stop,
                              const Stop& abandon) const {
  if (!prepare(cube.case_index, folder, stop)) return {};
  const CpuStopwatch watch;
  std::optional<UnfinishedProof> file;
  if (folder) file.emplace(*folder / cube.name);
  Run run{cube, file ? &file->proof() : nullptr, stop, abandon};
  CubeOutcome& outcome = run.outcome;
  if (marking_) {
    outcome.status = solve_projections(budget, run);
  } else {
    NativeCase native(shape(cube.case_index), switches_);
    outcome.status = solve_case(native, std::nullopt, budget, run);
  }
  drop_repeats(outcome.leaf.solutions);
  outcome.stats.work = outcome.work;
  outcome.leaf.seconds = watch.seconds();
  if (outcome.status == Status::kUnsat && folder && file) {
    for (const char* name : {"look-ahead", "packing-bound"}) {
      if (!plan_.plain && !switches_.on(name)) outcome.leaf.without.emplace_back(name);
    }
    for (const char* name : {"squares", "scores"}) {
      if (marking_ && !switches_.on(name)) outcome.leaf.without.emplace_back(name);
    }
    const ProofSummary summary = file->proof().finish();
    outcome.leaf = write_leaf(*folder, cube, std::move(outcome.leaf), file->path(), summary);
  }
  return std::move(outcome);
}

// The children that it splits off get `projections`.
Status CubeSolver::solve_case(NativeCase& native, std::optional<Interval> projections,
                              std::uint64_t budget, Run& run) const {
  CubeOutcome& outcome = run.outcome;
  Collector collector(native, outcome.leaf.solutions);
  Splitter splitter(native.board(), budget);
  SolverOptions solver_options = native.solver_options();
  solver_options.seed = options_.seed;
  solver_options.time_propagators = options_.time_propagators;
  if (!switches_.on("learning")) solver_options.learning = solver_options.restarts = false;
  DepthProfile profile(native.board());
  Solver solver(native.variables(), solver_options, run.proof);
  solver.start_with(native.given_cells());
  const auto attach = [&](Propagator& propagator) {
    solver.add_propagator(options_.count_by_depth ? profile.watch(propagator) : propagator);
  };
  for (Propagator* propagator : native.propagators()) attach(*propagator);
  if (plan_.all_solutions) attach(collector);
  attach(splitter);
  for (const int literal : run.cube.literals) {
    const Lit unit = Lit::from_dimacs(literal);
    solver.add_clause({&unit, 1});
  }

  Status status = solver.solve({}, {.stop = &run.stop});
  if (status == Status::kUnknown && run.proof != nullptr && switches_.on("cubes") &&
      !run.abandon.requested()) {
    const Stop grace(&run.abandon, kGraceSeconds);
    splitter.hurry();
    status = solver.solve({}, {.stop = &grace});
  }
  outcome.stats += solver.stats();
  profile.add_to(outcome.stats);
  outcome.work += splitter.work();
  if (status == Status::kSat) outcome.leaf.solutions = {native.matrix()};
  drop_repeats(splitter.children());
  for (std::vector<int>& literals : splitter.children()) {
    outcome.leaf.children.push_back(run.cube.child(std::move(literals), projections));
  }
  return status;
}

// One after the other, into one proof, so that small ones make no files of their own.
Status CubeSolver::solve_projections(std::uint64_t budget, Run& run) const {
  const Cube& cube = run.cube;
  const Catalogue& listed = *catalogue(cube.case_index).get();
  const Interval range = cube.projections.value_or(Interval{0, listed.projections() - 1});
  if (range.lo < 0 || range.hi >= listed.projections())
    throw Error(fmt::format("the cube {} names projections that its catalogue lacks", cube.name));
  int next = range.lo;
  for (; next <= range.hi; ++next) {
    if (!range.fixed() && (run.outcome.work >= budget || run.stop.requested())) break;
    const Completion started = completion(cube.case_index, listed.projection(next));
    run.outcome.work += started.native ? kCompletionWork : kSkippedWork;
    if (!started.native) continue;
    if (run.proof != nullptr) {
      std::vector<std::uint8_t> heading;
      append_varint(heading, next);
      for (const int block : started.order) append_varint(heading, block);
      run.proof->begin_section(heading);
    }
    const Status status = solve_case(*started.native, Interval{next, next}, budget, run);
    if (status != Status::kUnsat) return status;
  }
  if (next <= range.hi && run.stop.requested() && (next == range.lo || run.proof == nullptr))
    return Status::kUnknown;
  for (int parts = budget == 0 ? kRangesWithoutBudget : kRangesLeft; next <= range.hi; --parts) {
    const int last = next + (range.hi - next) / parts;
    run.outcome.leaf.children.push_back(cube.child({}, Interval{next, last}));
    next = last + 1;
  }
  return Status::kUnsat;
}

}  // namespace zsolve
