#include "solver/propagators/mark_tests.hpp"

namespace zsolve {

bool MarkTest::refutes(Prefix& prefix) {
  const bool is_to_be_listed =
      prefix.rows_left() > 0 &&
      (prefix.size() == prefix.shape().given_rows() || lists_.is_usable(prefix, prefix.size() - 1));
  return is_to_be_listed && !narrow(prefix, narrowings_);
}

bool SquaresTest::narrow(Prefix& prefix, std::uint64_t& narrowings) {
  narrowings += prefix.top().quota->lowered_by_squares();
  return prefix.top().quota->squares_fit();
}

bool ScoresTest::narrow(Prefix& prefix, std::uint64_t& narrowings) {
  const Quota& quota = *prefix.top().quota;
  if (!quota.possible()) return true;
  narrowings += prefix.room().limit_by_scores(prefix.top().scores, quota);
  return prefix.room().holds(quota.need());
}

}  // namespace zsolve
