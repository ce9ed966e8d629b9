#include "search/strategy/search.hpp"

// The Fano plane has 21 ones, and is maximal.
int main() {
  const auto decide = [](int ones) {
    zsolve::Query query;
    query.problem = {2, 2, 7, 7};
    query.ones = ones;
    return zsolve::search(query, {}, std::nullopt, zsolve::Stop()).status;
  };
  return decide(21) == zsolve::Status::kSat && decide(22) == zsolve::Status::kUnsat ? 0 : 1;
}
