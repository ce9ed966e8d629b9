#pragma once

#include <gtest/gtest.h>

#include <filesystem>
#include <set>
#include <vector>

#include "bench/process.hpp"
#include "search/strategy/search.hpp"

// What the tests of the search share.

namespace zsolve::test {

/// With exact smaller bounds, marked as assumed.
Query query_for(const Problem& problem, int ones, bool all_solutions);

/// The canonical forms.
std::set<Matrix> classes_of(const std::vector<Matrix>& matrices, bool transposable);

/// By the definition alone: adds rows from the heaviest to the lightest in every way, and keeps one
/// matrix of each class on the way.
std::set<Matrix> brute_force_classes(const Problem& problem, int ones);

/// A store for the searches of one query, whose cell must be canonical.
class SearchStore {
 public:
  explicit SearchStore(Query query) : query_(std::move(query)) {}

  /// Runs or resumes the search.
  SearchResult run(const SearchOptions& options, const Stop& stop = Stop(), int threads = 1) const;
  /// Writes the claim of a finished search, and runs zcheck on it.
  testing::AssertionResult certifies(const SearchResult& result, bool plain = false) const;

  Query& query() { return query_; }
  std::filesystem::path cell_folder() const;

 private:
  Query query_;
  ScratchFolder scratch_;
};

/// Without a store, on one thread.
SearchResult search_alone(const Query& query, const SearchOptions& options);

}  // namespace zsolve::test
