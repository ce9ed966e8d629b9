#include "search/cubes/cube_solver.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "encode/native_case.hpp"
#include "search/common/cpu_stopwatch.hpp"
#include "search/cubes/splitter.hpp"
#include "search/store/record_file.hpp"
#include "solver/proof.hpp"

namespace zsolve {
namespace {

namespace fs = std::filesystem;

constexpr std::uint64_t kEndlessBudget = std::uint64_t{1} << 62;
/// The time allowed for splitting a cube after a stop.
constexpr double kGraceSeconds = 0.3;

/// Lists each model and excludes it, by a clause that is part of the leaf's formula.
class Collector final : public Propagator {
 public:
  Collector(const NativeCase& native, std::vector<Matrix>& solutions)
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
      if (trail[position].positive()) out.causes.push_back(trail[position]);
    }
    out.basis = Explanation::Basis::kGiven;
  }

 private:
  const NativeCase& native_;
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
      bounds_(plan.problem, plan.dependencies) {}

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

CubeOutcome CubeSolver::solve(const Cube& cube, std::uint64_t budget,
                              const std::optional<fs::path>& folder, const Stop& stop,
                              const Stop& abandon) const {
  const CpuStopwatch watch;
  CubeOutcome outcome;
  std::optional<UnfinishedProof> file;
  if (folder) file.emplace(*folder / cube.name);

  NativeCase native(shape(cube.case_index), switches_);
  Collector collector(native, outcome.leaf.solutions);
  Splitter splitter(native.board(), budget);
  SolverOptions solver_options = native.solver_options();
  solver_options.seed = options_.seed;
  solver_options.time_propagators = options_.time_propagators;
  Solver solver(native.variables(), solver_options, file ? &file->proof() : nullptr);
  for (Propagator* propagator : native.propagators()) solver.add_propagator(*propagator);
  if (plan_.all_solutions) solver.add_propagator(collector);
  solver.add_propagator(splitter);
  for (const int literal : cube.literals) {
    const Lit unit = Lit::from_dimacs(literal);
    solver.add_clause({&unit, 1});
  }

  outcome.status = solver.solve({}, {.stop = &stop});
  if (outcome.status == Status::kUnknown && folder && switches_.on("cubes") &&
      !abandon.requested()) {
    const Stop grace(&abandon, kGraceSeconds);
    splitter.hurry();
    outcome.status = solver.solve({}, {.stop = &grace});
  }
  outcome.stats = solver.stats();
  outcome.work = splitter.work();
  if (outcome.status == Status::kSat) outcome.leaf.solutions = {native.matrix()};
  drop_repeats(outcome.leaf.solutions);
  drop_repeats(splitter.children());
  for (std::vector<int>& literals : splitter.children()) {
    outcome.leaf.children.push_back(cube.child(std::move(literals)));
  }
  outcome.leaf.seconds = watch.seconds();
  if (outcome.status == Status::kUnsat && folder && file) {
    for (const char* name : {"look-ahead", "packing-bound"}) {
      if (!plan_.plain && !switches_.on(name)) outcome.leaf.without.emplace_back(name);
    }
    const ProofSummary summary = file->proof().finish();
    outcome.leaf = write_leaf(*folder, cube, std::move(outcome.leaf), file->path(), summary);
  }
  return outcome;
}

}  // namespace zsolve
