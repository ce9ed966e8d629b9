#include "tools/zcheck/lists/candidates.hpp"

#include "tools/zcheck/base/failure.hpp"

namespace zcheck {

Candidates::Level& Candidates::level(int k) {
  const int depth = k - sums_.given();
  if (k < valid_) return levels_[depth];
  if (question_.a < 2) fail("candidate rows need a minor of at least 2 rows");
  if (!packing_bound_ && !without_.packing_bound)
    packing_bound_ = std::make_unique<PackingBound>(question_);
  if (depth == std::ssize(levels_)) {
    levels_.push_back(
        {RowList(question_, sums_, packing_bound_.get(), without_, memory_), std::nullopt});
  }
  Level& fresh = levels_[depth];
  fresh.answer.reset();
  if (depth == 0) {
    fresh.list.start();
  } else {
    fresh.list.follow(levels_[depth - 1].list, levels_[depth - 1].next_row);
  }
  valid_ = k + 1;
  return fresh;
}

const Matches& Candidates::force(int k, Mask ones, Mask zeros) {
  auto& [list, answer, next_row] = level(k);
  if (!answer || answer->ones != ones || answer->zeros != zeros) {
    answer = {ones, zeros};
    list.match(*answer);
  }
  if (answer->count == 1 && answer->row != next_row) {
    next_row = answer->row;
    valid_ = k + 1;
  }
  return *answer;
}

void Candidates::add_cut(int k, Cut cut) {
  level(k).list.add_cut(std::move(cut));
  level(k).answer.reset();
}

}  // namespace zcheck
