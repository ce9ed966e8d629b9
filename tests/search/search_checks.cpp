#include "tests/search/search_checks.hpp"

#include <fmt/core.h>
#include <tbb/global_control.h>
#include <tbb/task_arena.h>

#include "search/enumerate.hpp"
#include "search/store/search_folder.hpp"
#include "search/symmetry/canonical.hpp"
#include "tests/support/programs.hpp"

namespace zsolve::test {

Query query_for(const Problem& problem, int ones, bool all_solutions) {
  const Stop stop;
  Store store;
  Query query{problem, ones, {}, all_solutions};
  tbb::task_arena(1).execute(
      [&] { query.dependencies = Prover(store, {}, stop).dependencies(problem); });
  for (Dependency& bound : query.dependencies) bound.assumed = true;
  return query;
}

std::set<Matrix> classes_of(const std::vector<Matrix>& matrices, bool transposable) {
  std::set<Matrix> classes;
  for (const Matrix& matrix : matrices) classes.insert(canonical_form(matrix, transposable).matrix);
  return classes;
}

std::set<Matrix> brute_force_classes(const Problem& problem, int ones) {
  std::vector<Matrix> level{Matrix(0, problem.n)};
  for (int left = problem.m; left > 0; --left) {
    std::vector<Matrix> longer;
    for (const Matrix& matrix : level) {
      std::vector<Mask> rows = matrix.row_masks();
      const int need = ones - matrix.ones();
      int most = std::min(need, problem.n);
      for (const Mask row : rows) most = std::min(most, count_bits(row));
      for (rows.push_back(0); rows.back() < bit(problem.n); ++rows.back()) {
        const int sum = count_bits(rows.back());
        if (sum > most || sum * left < need) continue;
        Matrix next = Matrix::from_masks(rows, problem.n);
        if (!find_minor(next, problem.a, problem.b)) longer.push_back(std::move(next));
      }
    }
    const std::set<Matrix> classes = classes_of(longer, false);
    level.assign(classes.begin(), classes.end());
  }
  return classes_of(level, allows_transposition(problem));
}

SearchResult search_alone(const Query& query, const SearchOptions& options) {
  return tbb::task_arena(1).execute([&] { return search(query, options, std::nullopt, Stop()); });
}

std::filesystem::path SearchStore::cell_folder() const {
  return Store({.folder = scratch_ / "store"}).cell_folder(query_.problem).value_or("");
}

SearchResult SearchStore::run(const SearchOptions& options, const Stop& stop, int threads) const {
  const std::filesystem::path folder = cell_folder();
  const SearchLock lock(folder);
  const tbb::global_control allowed(tbb::global_control::max_allowed_parallelism, threads);
  return tbb::task_arena(threads).execute([&] { return search(query_, options, folder, stop); });
}

testing::AssertionResult SearchStore::certifies(const SearchResult& result, bool plain) const {
  const Problem& problem = query_.problem;
  Assumptions assumptions;
  std::string table = "a b m n lower upper\n";
  for (const Dependency& bound : query_.dependencies) {
    assumptions[problem.resized(bound.m, bound.n).canonical()] = bound.upper;
    table += fmt::format("{} {} {} {} 0 {}\n", problem.a, problem.b, bound.m, bound.n, bound.upper);
  }
  write_text(scratch_ / "assumed.tsv", table);

  Store store({.folder = scratch_ / "store", .assumptions = assumptions});
  if (query_.all_solutions) {
    Classification found = classify(result.solutions, allows_transposition(problem));
    store.add_classes(problem, {query_.ones,
                                std::move(found.classes),
                                std::move(found.images),
                                result.dependencies,
                                proof_of(result, plain),
                                0,
                                {}});
  } else {
    store.add_upper(problem, upper_claim_of(query_.ones, result, plain));
  }
  const ProcessResult check =
      run_zcheck({scratch_ / "store", "--assume", scratch_ / "assumed.tsv", "--threads", "1"});
  if (check.exit_code == 0 && check.out.starts_with("VERIFIED")) return testing::AssertionSuccess();
  return testing::AssertionFailure() << check.out << check.err;
}

}  // namespace zsolve::test
