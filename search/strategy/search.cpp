#include "search/strategy/search.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "search/strategy/portfolio.hpp"
#include "solver/error.hpp"

namespace zsolve {
namespace {

namespace fs = std::filesystem;

// With no cells or too many ones, there are no sums to divide into cases.
std::optional<SearchResult> answer_degenerate(const Query& query) {
  const Problem& problem = query.problem;
  if (problem.m > 0 && problem.n > 0 && query.ones <= problem.m * problem.n) return std::nullopt;
  SearchResult result;
  result.status = query.ones == 0 ? Status::kSat : Status::kUnsat;
  if (query.ones == 0) result.solutions.emplace_back(problem.m, problem.n);
  return result;
}

}  // namespace

SearchResult search(const Query& query, const SearchOptions& options,
                    const std::optional<fs::path>& cell_folder, const Stop& stop,
                    Progress* progress) {
  if (std::max(query.problem.m, query.problem.n) > kMaxSearchSide) {
    throw Error(fmt::format("the search is limited to {0} rows and {0} columns", kMaxSearchSide));
  }
  if (std::optional<SearchResult> result = answer_degenerate(query)) return std::move(*result);
  // Leaves that rest on an unjustified rule could not be checked, so none are written.
  const std::optional<fs::path> cell =
      options.switches().certifiable() ? cell_folder : std::nullopt;

  return Portfolio(query, options, cell, stop, progress).run();
}

}  // namespace zsolve
