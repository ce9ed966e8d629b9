#include "solver/propagators/mark_tests.hpp"

namespace zsolve {
namespace {

bool is_to_be_listed(const Prefix& prefix, const CandidateLists& lists) {
  return prefix.rows_left() > 0 && (prefix.size() == prefix.shape().given_rows() ||
                                    lists.is_usable(prefix, prefix.size() - 1));
}

}  // namespace

bool SquaresTest::refutes(Prefix& prefix) {
  if (!is_to_be_listed(prefix, lists_)) return false;
  narrowings_ += prefix.top().quota->lowered_by_squares();
  return !prefix.top().quota->squares_fit();
}

bool ScoresTest::refutes(Prefix& prefix) {
  const Quota& quota = *prefix.top().quota;
  if (!is_to_be_listed(prefix, lists_) || !quota.possible()) return false;
  narrowings_ += prefix.room().limit_by_scores(prefix.top().scores, quota);
  return !prefix.room().holds(quota.need());
}

}  // namespace zsolve
