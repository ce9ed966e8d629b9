#include "search/enumerate.hpp"

#include <fmt/core.h>

#include <map>

#include "search/common/parallel.hpp"
#include "search/store/search_folder.hpp"
#include "search/symmetry/canonical.hpp"
#include "solver/error.hpp"

namespace zsolve {
namespace {

// Classifying all that a stopped search found would keep the user waiting.
constexpr std::size_t kMostAfterStop = 1000;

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
  if (result.status == Status::kUnknown && result.solutions.size() > kMostAfterStop) {
    result.solutions.resize(kMostAfterStop);
  }
  Classification found = classify(result.solutions, allows_transposition(cell), options);
  if (result.status == Status::kUnknown) return {ones, std::move(found.classes), false, {}};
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
  std::vector<CanonicalForm> forms(matrices.size());
  for_each_index(options, matrices.size(), [&](std::size_t index) {
    forms[index] = canonical_form(matrices[index], transposable);
  });
  std::map<Matrix, std::vector<std::size_t>> members;
  for (std::size_t index = 0; index < forms.size(); ++index) {
    members[forms[index].matrix].push_back(index);
  }
  std::vector<const decltype(members)::value_type*> classes;
  classes.reserve(members.size());
  for (const auto& entry : members) classes.push_back(&entry);

  Classification result{std::vector<Matrix>(classes.size()), std::vector<ClassImage>(forms.size())};
  for_each_index(options, classes.size(), [&](std::size_t number) {
    const auto& [canonical, indices] = *classes[number];
    result.classes[number] = presentation(canonical);
    const Relabelling to_canonical =
        canonical_form(result.classes[number], transposable).from_original;
    for (const std::size_t index : indices) {
      Relabelling image = to_canonical.then(forms[index].from_original.inverse());
      result.images[index] = {static_cast<int>(number), image.transposed, std::move(image.rows),
                              std::move(image.cols)};
    }
  });
  return result;
}

Enumeration enumerate(const Problem& problem, std::optional<int> ones, Store& store, Prover& prover,
                      const SearchOptions& options, const Stop& stop) {
  if (std::max(problem.m, problem.n) > kMaxSearchSide) {
    throw Error(fmt::format("enumerate takes at most {} rows and columns", kMaxSearchSide));
  }
  Standing of_value;
  if (ones) {
    const Decision decision = prover.decide(problem, *ones);
    if (decision.status == Status::kUnsat) return {*ones, {}, true, decision.bounds.standing};
    if (decision.status == Status::kUnknown) return {*ones, {}, false, {}};
  } else {
    const CellResult value = prover.value(problem);
    if (!value.exact()) return {value.lower, {presentation(value.witness)}, false, {}};
    ones = value.lower;
    of_value = value.standing;
  }
  Enumeration result = search_classes(problem.canonical(), *ones, store, prover, options, stop);
  result.standing = weaker(result.standing, of_value);
  if (!problem.is_canonical()) {
    for (Matrix& matrix : result.classes) matrix = matrix.transposed();
  }
  return result;
}

}  // namespace zsolve
