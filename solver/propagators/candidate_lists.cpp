#include "solver/propagators/candidate_lists.hpp"

#include <algorithm>

namespace zsolve {

CandidateLists::CandidateLists(const Shape& shape, Settings settings)
    : shape_(shape), settings_(settings), packing_bound_(shape), lists_(shape.m + 1) {}

CandidateLists::Outcome CandidateLists::build(Prefix& prefix) {
  List& list = lists_[prefix.size()];
  if (list.stamp != prefix.top().stamp) {
    list.outcome = make(prefix, list);
    list.stamp = prefix.top().stamp;
  }
  return list.outcome;
}

CandidateLists::Outcome CandidateLists::make(Prefix& prefix, List& list) {
  const Quota& quota = *prefix.top().quota;
  list.is_short = false;
  list.cuts.clear();
  list.rows.clear();
  if (prefix.size() > 0 && !is_usable(prefix, prefix.size() - 1)) return Outcome::kTooLong;
  if (!quota.possible() || (settings_.packing_bound && !packing_bound_.narrow(prefix)))
    return Outcome::kFails;
  if (prefix.size() == 0) {
    list_first_rows(prefix, list.rows);
  } else {
    refine_parent(prefix, list.rows);
    prefix.charge(3 * lists_[prefix.size() - 1].rows.size());
  }
  if (list.rows.size() > settings_.max_length) return Outcome::kTooLong;

  const Mask closed = prefix.room().closed(shape_.n);
  const Mask compulsory = prefix.room().compulsory(shape_.n, prefix.rows_left());
  std::erase_if(list.rows, [&](Mask row) {
    return ((row & closed) | (~row & compulsory)) != 0 || quota.most(count_bits(row)) == 0;
  });
  const auto greater = [](Mask x, Mask y) { return lex_greater(x, y); };
  if (!std::ranges::is_sorted(list.rows, greater)) std::ranges::sort(list.rows, greater);
  prefix.charge(500 + 40 * list.rows.size());

  list.is_short = list.written_out.build(prefix, list.rows);
  if (list.is_short && !list.written_out.supports(prefix)) return Outcome::kFails;
  list.dead.assign(list.rows.size() / 64 + 1, 0);
  list.tests_passed.assign(list.rows.size(), 0);
  return Outcome::kListed;
}

void CandidateLists::list_first_rows(const Prefix& prefix, std::vector<Mask>& rows) const {
  const Interval sums = prefix.top().quota->sums();
  rows.push_back(0);
  int cols_left = shape_.n;
  for (const Mask columns : prefix.top().column_classes()) {
    cols_left -= count_bits(columns);
    std::vector<Mask> longer;
    for (const Mask row : rows) {
      for (int ones = 0; ones <= count_bits(columns); ++ones) {
        const int sum = count_bits(row) + ones;
        if (sum <= sums.hi && sum + cols_left >= sums.lo) {
          longer.push_back(row | lowest_bits(columns, ones));
        }
      }
    }
    rows = std::move(longer);
    if (rows.size() > settings_.max_length) return;
  }
}

void CandidateLists::refine_parent(const Prefix& prefix, std::vector<Mask>& rows) {
  const int depth = prefix.size() - 1;
  const Mask newest = prefix.row(depth);
  splits_.clear();
  Mask split_columns = 0;
  for (const Mask columns : prefix.level(depth).column_classes()) {
    if ((columns & newest) == 0 || (columns & ~newest) == 0) continue;
    splits_.push_back({columns, columns & newest});
    split_columns |= columns;
  }
  new_meets_.clear();
  for (const RowSet& set :
       prefix.sets(shape_.a - 1).subspan(prefix.sets(shape_.a - 1, depth).size())) {
    new_meets_.push_back(set.cols);
  }

  const Quota& quota = *prefix.top().quota;
  for (const Mask row : lists_[depth].rows) {
    const int sum = count_bits(row);
    if (quota.most(sum) == 0 || (sum == count_bits(newest) && lex_greater(row, newest))) continue;
    distribute(row & ~split_columns, row, 0, rows);
    if (rows.size() > settings_.max_length) return;
  }
}

// Shares the ones that `source` has in each divided class between its two parts, in every way.
void CandidateLists::distribute(Mask row, Mask source, std::size_t split,
                                std::vector<Mask>& rows) const {
  int most_shared = 0;
  for (const Mask meet : new_meets_) most_shared = std::max(most_shared, count_bits(row & meet));
  if (most_shared >= shape_.b) return;
  while (split < splits_.size() && (source & splits_[split].columns) == 0) ++split;
  if (split == splits_.size()) {
    rows.push_back(row);
    return;
  }
  if (rows.size() > settings_.max_length) return;
  const Mask front = splits_[split].front;
  const Mask back = splits_[split].columns ^ front;
  const int ones = count_bits(source & splits_[split].columns);
  const int fewest = std::max(0, ones - count_bits(back));
  for (int in_front = std::min(ones, count_bits(front)); in_front >= fewest; --in_front) {
    const Mask placed = first_bits(in_front) << lowest_bit(front) | first_bits(ones - in_front)
                                                                        << lowest_bit(back);
    distribute(row | placed, source, split + 1, rows);
  }
}

bool CandidateLists::passes_tests(Prefix& prefix, List& list, int index) const {
  const Mask row = list.rows[index];
  std::uint32_t& passed = list.tests_passed[index];
  const Quota& quota = *prefix.top().quota;
  if (passed == 0 && !quota.after(count_bits(row)).possible()) return false;
  // The newest cuts come from the most similar rows.
  for (std::size_t cut = list.cuts.size(); cut >= std::max<std::size_t>(passed, 1); --cut) {
    prefix.charge(8);
    if (!list.cuts[cut - 1].admits(row)) return false;
  }
  if (passed == 0 && settings_.look_ahead && list.is_short &&
      !list.written_out.supports_after(prefix, prefix.size(), index, row)) {
    return false;
  }
  passed = static_cast<std::uint32_t>(list.cuts.size() + 1);
  return true;
}

bool CandidateLists::is_live(Prefix& prefix, int index) {
  List& list = lists_[prefix.size()];
  if (has_bit(list.dead[index / 64], index % 64)) return false;
  if (list.tests_passed[index] > list.cuts.size() || passes_tests(prefix, list, index)) return true;
  list.dead[index / 64] |= bit(index % 64);
  return false;
}

int CandidateLists::first_live(Prefix& prefix, int begin, int end) {
  const std::vector<Mask>& dead = lists_[prefix.size()].dead;
  for (int index = begin; index < end;) {
    const int dead_run = std::countr_one(dead[index / 64] >> (index % 64));
    if (dead_run == 0 && is_live(prefix, index)) return index;
    index += std::max(dead_run, 1);
  }
  return end;
}

int CandidateLists::last_live(Prefix& prefix, int begin, int end) {
  const std::vector<Mask>& dead = lists_[prefix.size()].dead;
  for (int index = end - 1; index > begin;) {
    const int dead_run = std::countl_one(dead[index / 64] << (63 - index % 64));
    if (dead_run == 0 && is_live(prefix, index)) return index;
    index -= std::max(dead_run, 1);
  }
  return begin;
}

}  // namespace zsolve
