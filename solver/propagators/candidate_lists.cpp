#include "solver/propagators/candidate_lists.hpp"

#include <algorithm>

namespace zsolve {
namespace {

// Without branches, which would be mispredicted for about half of the rows.
template <class Predicate>
void keep_if(std::vector<Mask>& rows, Predicate keep) {
  std::size_t size = 0;
  for (const Mask row : rows) {
    rows[size] = row;
    size += keep(row) ? 1 : 0;
  }
  rows.resize(size);
}

// Drops the rows that have `limit` ones among the `known` columns of some set.
void drop_minors(std::vector<Mask>& rows, std::span<const RowSet> sets, Mask known, int limit) {
  constexpr std::size_t kBlock = 32;
  const std::size_t count = rows.size();
  rows.resize(count + kBlock);
  std::size_t size = 0;
  for (std::size_t start = 0; start < count; start += kBlock) {
    std::array<std::int64_t, kBlock> most_shared{};
    for (const RowSet& set : sets) {
      for (std::size_t index = 0; index < kBlock; ++index) {
        most_shared[index] = std::max<std::int64_t>(
            most_shared[index], count_bits(rows[start + index] & set.cols & known));
      }
    }
    for (std::size_t index = 0; index < std::min(kBlock, count - start); ++index) {
      rows[size] = rows[start + index];
      size += most_shared[index] < limit ? 1 : 0;
    }
  }
  rows.resize(size);
}

// A quicksort by columns, whose partition needs no branch.
void sort_falling(std::span<Mask> rows) {
  while (rows.size() > 1) {
    Mask differing = 0;
    for (const Mask row : rows) differing |= row ^ rows[0];
    const Mask column = differing & -differing;
    std::size_t with_one = 0;
    for (Mask& row : rows) {
      const Mask moved = row;
      row = rows[with_one];
      rows[with_one] = moved;
      with_one += (moved & column) != 0 ? 1 : 0;
    }
    sort_falling(rows.first(with_one));
    rows = rows.subspan(with_one);
  }
}

}  // namespace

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
  const bool is_first = prefix.size() == shape_.given_rows();
  if (!is_first && !is_usable(prefix, prefix.size() - 1)) return Outcome::kTooLong;
  if (!quota.possible()) return Outcome::kFails;
  if (shape_.mark && shape_.mark->limits_scores) {
    prefix.room().limit_by_scores(prefix.top().scores, quota);
    if (!prefix.room().holds(quota.need())) return Outcome::kFails;
  }
  if (settings_.packing_bound && !packing_bound_.narrow(prefix)) return Outcome::kFails;
  if (is_first) {
    list_first_rows(prefix, list.rows);
  } else {
    refine_parent(prefix, list.rows);
    prefix.charge(3 * lists_[prefix.size() - 1].rows.size());
  }
  if (list.rows.size() > settings_.max_length) return Outcome::kTooLong;

  const Mask closed = prefix.room().closed(shape_.n);
  const Mask compulsory = prefix.room().compulsory(shape_.n, prefix.rows_left());
  keep_if(list.rows, [&](Mask row) { return ((row & closed) | (~row & compulsory)) == 0; });
  if (!std::ranges::is_sorted(list.rows, [](Mask x, Mask y) { return lex_greater(x, y); }))
    sort_falling(list.rows);
  prefix.charge(500 + 40 * list.rows.size());

  list.is_short = list.written_out.build(prefix, list.rows);
  if (list.is_short && !list.written_out.supports(prefix)) return Outcome::kFails;

  if (list.is_short && settings_.packing_bound &&
      !packing_bound_.narrow_by_list(prefix, list.written_out))
    return Outcome::kFails;
  list.dead.assign(list.rows.size() / 64 + 1, 0);
  list.tests_passed.assign(list.rows.size(), 0);
  return Outcome::kListed;
}

// Adds one class of columns at a time, and filters after each.
void CandidateLists::list_first_rows(Prefix& prefix, std::vector<Mask>& rows) {
  const Interval sums = prefix.top().quota->sums();
  Mask open = first_bits(shape_.n) & ~prefix.room().closed(shape_.n);
  rows.push_back(0);
  std::vector<RowSet> touched;
  for (const Mask columns : prefix.top().column_classes()) {
    if ((columns & open) == 0) continue;
    open &= ~columns;
    scratch_.resize(rows.size() * (count_bits(columns) + 1));
    std::size_t size = 0;
    for (const Mask row : rows) {
      for (Mask ones = columns;; ones &= ones >> 1) {
        const int sum = count_bits(row | ones);
        scratch_[size] = row | ones;
        size += (sum <= sums.hi) & (sum + count_bits(open) >= sums.lo);
        if (ones == 0) break;
      }
    }
    rows.assign(scratch_.begin(), scratch_.begin() + static_cast<std::ptrdiff_t>(size));
    if (rows.size() > settings_.max_length) return;
    touched.clear();
    std::ranges::copy_if(
        prefix.sets(shape_.a - 1), std::back_inserter(touched), [&](const RowSet& set) {
          return (set.cols & columns) != 0 && count_bits(set.cols & ~open) >= shape_.b;
        });
    if (touched.empty()) continue;
    prefix.charge(rows.size() * (3 + touched.size() / 8));
    drop_minors(rows, touched, ~Mask{0}, shape_.b);
  }
  keep_if(rows, [&](Mask row) { return prefix.top().quota->most(count_bits(row)) > 0; });
}

// Divides the classes that the newest row splits one at a time, and filters after each, so that
// few rows are made only to be dropped.
void CandidateLists::refine_parent(const Prefix& prefix, std::vector<Mask>& rows) {
  const int depth = prefix.size() - 1;
  const Mask newest = prefix.row(depth);
  const Quota& quota = *prefix.top().quota;
  rows = lists_[depth].rows;
  keep_if(rows, [&](Mask row) {
    const int sum = count_bits(row);
    const bool wanted = quota.most(sum) > 0;
    const bool greater = lex_greater(row, newest);
    return wanted & !(greater & (sum == count_bits(newest)));  // Without a branch.
  });

  const std::span<const Mask> classes = prefix.level(depth).column_classes();
  Mask undivided = 0;
  for (const Mask columns : classes) {
    if ((columns & newest) != 0 && (columns & ~newest) != 0) undivided |= columns;
  }
  const std::span<const RowSet> new_sets =
      prefix.sets(shape_.a - 1).subspan(prefix.sets(shape_.a - 1, depth).size());
  drop_minors(rows, new_sets, ~undivided, shape_.b);
  for (const Mask columns : classes) {
    if ((columns & undivided) == 0) continue;
    divide_class(columns & newest, columns & ~newest, rows);
    if (rows.size() > settings_.max_length) return;
    undivided ^= columns;
    drop_minors(rows, new_sets, ~undivided, shape_.b);
  }
}

// Shares the ones that each row has in a class between its two parts, in every way.
void CandidateLists::divide_class(Mask front, Mask back, std::vector<Mask>& rows) {
  const int most_ways = 1 + std::min(count_bits(front), count_bits(back));
  std::size_t size = 0;
  for (const Mask row : rows) {
    if (size > settings_.max_length) break;
    if (scratch_.size() < size + most_ways) scratch_.resize(2 * (size + most_ways));
    // The row comes with as many ones in front as fit. Move them to the back one by one.
    Mask divided = row;
    for (int way = 0; way < most_ways; ++way) {
      scratch_[size] = divided;
      const Mask givers = divided & front;
      const Mask takers = ~divided & back;
      size += divided != row || way == 0 ? 1 : 0;
      const Mask moved = divided ^ (givers & ~(givers >> 1)) ^ (takers & -takers);
      divided = givers != 0 && takers != 0 && (way == 0 || divided != row) ? moved : row;
    }
  }
  rows.assign(scratch_.begin(), scratch_.begin() + static_cast<std::ptrdiff_t>(size));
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
