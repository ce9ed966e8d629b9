#include "search/enumerate.hpp"

#include <fmt/core.h>

#include <map>

#include "search/common/work_through.hpp"
#include "search/store/search_folder.hpp"
#include "search/symmetry/canonical.hpp"
#include "solver/error.hpp"

namespace zsolve {
namespace {

Standing weaker(const Standing& one, const Standing& other) {
  return {one.conditional || other.conditional, one.certified && other.certified};
}

// The classes of a canonical cell.
Enumeration search_classes(const Problem& cell, int ones, Store& store, Prover& prover,
                           const SearchOptions& options, const Stop& stop) {
  if (const auto known = store.classes(cell, ones);
      known && (known->search.plain || !options.plain)) {
    return {ones, known->classes, true, known->standing};
  }
  Query query;
  query.problem = cell;
  query.ones = ones;
  query.dependencies = prover.dependencies(cell);
  query.all_solutions = true;
  const SearchLock lock(store.cell_folder(cell));
  ProverProgress& progress = prover.progress();
  SearchResult result = search(query, options, store.cell_folder(cell), stop, &progress.search);
  {
    const std::scoped_lock guard(progress.stats_mutex);
    progress.stats += result.stats;
  }
  Classification found =
      classify(result.solutions, allows_transposition(cell), options, stop, progress.stage);
  if (result.status == Status::kUnknown || found.images.size() < result.solutions.size()) {
    return {ones, std::move(found.classes), false, {}};
  }
  progress.stage.begin("storing classes");
  const auto kept = store.add_classes(cell, {.ones = ones,
                                             .classes = found.classes,
                                             .images = std::move(found.images),
                                             .dependencies = result.dependencies,
                                             .search = proof_of(result, options.plain),
                                             .seconds = result.seconds,
                                             .standing = {.certified = result.certified}});
  return {ones, std::move(found.classes), true, kept->standing};
}

}  // namespace

Classification classify(const std::vector<Matrix>& matrices, bool transposable) {
  return classify(matrices, transposable, {});
}

Classification classify(const std::vector<Matrix>& matrices, bool transposable,
                        const SearchOptions& options) {
  Stage stage;
  return classify(matrices, transposable, options, Stop(), stage);
}

Classification classify(const std::vector<Matrix>& matrices, bool transposable,
                        const SearchOptions& options, const Stop& stop, Stage& stage) {
  std::vector<CanonicalForm> forms(matrices.size());
  stage.begin("labelling matrices", forms.size());
  forms.resize(work_through(options, stop, stage, [&](std::size_t index) {
    forms[index] = canonical_form(matrices[index], transposable);
  }));
  std::map<Matrix, std::vector<std::size_t>> members;
  stage.begin("sorting matrices", forms.size());
  SearchOptions in_turn;
  in_turn.serial = true;
  const std::size_t sorted = work_through(in_turn, stop, stage, [&](std::size_t index) {
    members[std::move(forms[index].matrix)].push_back(index);
  });
  std::vector<const decltype(members)::value_type*> classes;
  classes.reserve(members.size());
  for (const auto& entry : members) classes.push_back(&entry);

  Classification result{std::vector<Matrix>(classes.size()), std::vector<ClassImage>(forms.size())};
  stage.begin("arranging classes", classes.size());
  result.classes.resize(work_through(options, stop, stage, [&](std::size_t number) {
    const auto& [canonical, indices] = *classes[number];
    result.classes[number] = presentation(canonical);
    const Relabelling to_canonical =
        canonical_form(result.classes[number], transposable).from_original;
    for (const std::size_t index : indices) {
      Relabelling image = to_canonical.then(forms[index].from_original.inverse());
      result.images[index] = {static_cast<int>(number), image.transposed, std::move(image.rows),
                              std::move(image.cols)};
    }
  }));
  if (sorted < matrices.size() || result.classes.size() < classes.size()) result.images.clear();
  return result;
}

Enumeration enumerate(const Problem& problem, std::optional<int> ones, Store& store, Prover& prover,
                      const SearchOptions& options, const Stop& stop) {
  if (std::max(problem.m, problem.n) > kMaxSearchSide) {
    throw Error(fmt::format("enumerate takes at most {} rows and columns", kMaxSearchSide));
  }
  Decision basis;
  Standing of_value;
  if (ones) {
    basis = prover.decide(problem, *ones);
    if (basis.status == Status::kUnsat) return {*ones, {}, true, basis.bounds.standing, basis};
    if (basis.status == Status::kUnknown) return {*ones, {}, false, {}, basis};
  } else {
    const CellResult& value = basis.bounds = prover.value(problem);
    if (!value.exact()) return {value.lower, {presentation(value.witness)}, false, {}, basis};
    ones = value.lower;
    of_value = value.standing;
  }
  Enumeration result = search_classes(problem.canonical(), *ones, store, prover, options, stop);
  result.standing = weaker(result.standing, of_value);
  result.basis = std::move(basis);
  if (!problem.is_canonical()) {
    for (Matrix& matrix : result.classes) matrix = matrix.transposed();
  }
  return result;
}

}  // namespace zsolve
