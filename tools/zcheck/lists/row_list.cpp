#include "tools/zcheck/lists/row_list.hpp"

#include <algorithm>
#include <numeric>

#include "tools/zcheck/base/failure.hpp"
#include "tools/zcheck/lists/sparse_sets.hpp"

namespace zcheck {
namespace {

bool shares_b(Mask row, std::span<const Mask> meets, int b) {
  for (const Mask meet : meets) {
    if (std::popcount(row & meet) >= b) return true;
  }
  return false;
}

void append_meets(const std::vector<Mask>& meets, Mask row, int b, std::vector<Mask>& out,
                  Reservation& memory) {
  for (const Mask meet : meets) {
    if (std::popcount(meet & row) >= b) memory.append(out, meet & row);
  }
  if (out.size() > RowList::max_sorted_members)
    fail("too many sets of forced rows share b columns");
}

}  // namespace

void RowList::start() {
  const int n = question_.n;
  prefix_.clear();
  classes_ = 0;
  room_.columns = n;
  for (int j = 0; j < n; ++j) {
    room_.lo[j] = sums_.cols[j].lo;
    room_.hi[j] = sums_.cols[j].hi;
    if (j == 0 || sums_.cols[j] != sums_.cols[j - 1]) classes_ |= bit(j);
  }
  for (std::vector<Mask>& meets : meets_) meets.clear();
  memory_.append(meets_[0], first_bits(n));
  next_meets_.clear();
  if (uses_scores()) headroom_ = Headroom(*sums_.mark);
  for (const Mask row : sums_.given_rows()) add_given_row(row);
  quota_ = quota_of_prefix();
  members_.clear();
  if (!narrow_room()) return;
  if (prefix_.empty()) {
    const Refinement refinement(bit(0), classes_, n);
    const Filter filter{quota_, 0, room_.full(), room_.starved(quota_.rows), {}};
    for (int sum = n; sum >= 0; --sum) {
      if (quota_.most[sum] > 0) refine(first_bits(sum), refinement, filter);
    }
  } else {
    list_below_given_rows();
  }
  finish();
}

/// Gathers in next_meets_ the columns that a - 1 given rows have in common.
void RowList::add_given_row(Mask row) {
  prefix_.push_back(row);
  classes_ = (classes_ | (row ^ row << 1)) & first_bits(question_.n);
  room_ = room_.after(row, question_.m - static_cast<int>(prefix_.size()));
  if (uses_scores()) headroom_.add_row(row);
  append_meets(meets_[question_.a - 2], row, question_.b, next_meets_, memory_);
  for (int t = question_.a - 2; t > 0; --t)
    append_meets(meets_[t - 1], row, question_.b, meets_[t], memory_);
}

void RowList::list_below_given_rows() {
  Interval sums = quota_.all;
  while (sums.lo <= sums.hi && quota_.most[sums.lo] == 0) ++sums.lo;
  while (sums.lo <= sums.hi && quota_.most[sums.hi] == 0) --sums.hi;
  const Mask allowed = first_bits(question_.n) & ~room_.full();
  const SparseSets rows{next_meets_, question_.b, allowed, room_.starved(quota_.rows),
                        classes_,    sums};
  std::array<std::size_t, max_side + 1> places{};  // By sum: first a count, then where they go.
  const auto add = [&](Mask row) {
    if (quota_.most[std::popcount(row)] == 0) return;
    add_member(row);
    ++places[std::popcount(row)];
  };
  std::uint64_t steps = 0;
  rows.for_each(add, [&] {
    if ((steps += 1 + next_meets_.size()) > max_steps)
      fail("the list below the given rows is past the limit of {} steps", max_steps);
  });
  std::exclusive_scan(places.rbegin(), places.rend(), places.rbegin(), std::size_t{0});
  memory_.make_room(unordered_, members_.size());
  unordered_ = members_;
  for (const Mask row : unordered_) members_[places[std::popcount(row)]++] = row;
}

Quota RowList::quota_of_prefix() const {
  Quota quota = quota_after(question_, sums_, prefix_);
  if (sums_.mark && !without_.squares) narrow_by_squares(question_, *sums_.mark, prefix_, quota);
  return quota;
}

void RowList::follow(RowList& parent, Mask row) {
  prefix_ = parent.prefix_;
  prefix_.push_back(row);
  classes_ = (parent.classes_ | (row ^ row << 1)) & first_bits(question_.n);
  quota_ = parent.quota_with(row);
  room_ = parent.room_.after(row, quota_.rows);
  if (uses_scores()) {
    headroom_ = parent.headroom_;
    headroom_.add_row(row);
  }
  for (int t = 0; t < question_.a - 1; ++t) {
    memory_.make_room(meets_[t], parent.meets_[t].size());
    meets_[t] = parent.meets_[t];
    if (t > 0) append_meets(parent.meets_[t - 1], row, question_.b, meets_[t], memory_);
  }
  members_.clear();
  if (!narrow_room()) return;
  const Filter filter = parent.filter_for(row, room_);
  if (parent.is_short_) {
    parent.short_list_.select(filter, question_.b);
    parent.short_list_.for_each([&](Mask member) {
      const bool is_copy = !members_.empty() && members_.back() == member;
      if (!is_copy && is_sorted(member, classes_)) add_member(member);
    });
  } else {
    const Refinement refinement(parent.classes_, classes_, question_.n);
    for (const Mask member : parent.members_) {
      const int sum = std::popcount(member);
      if (quota_.most[sum] == 0 || (sum == std::popcount(row) && is_greater(member, row))) continue;
      refine(member, refinement, filter);
    }
  }
  finish();
}

/// False if the prefix is impossible, and so needs no list.
bool RowList::narrow_room() {
  if (uses_scores()) ScoreBound(*sums_.mark, quota_).narrow(headroom_, room_);
  const bool same_sums = std::ssize(prefix_) > sums_.given() && quota_.all.is_fixed() &&
                         quota_.all.lo == std::popcount(prefix_.back());
  if (packing_bound_ != nullptr && !same_sums) packing_bound_->narrow(prefix_, quota_, room_);
  fails_ = !quota_.possible || !room_.can_hold(quota_.need);
  return !fails_;
}

const Quota& RowList::quota_with(Mask row) {
  const int sum = std::popcount(row);
  if (!std::exchange(has_next_quota_[sum], true)) {
    prefix_.push_back(row);
    next_quotas_[sum] = quota_of_prefix();
    prefix_.pop_back();
    if (uses_scores()) {
      next_score_bounds_.resize(question_.n + 1);
      next_score_bounds_[sum] = ScoreBound(*sums_.mark, next_quotas_[sum]);
    }
  }
  return next_quotas_[sum];
}

/// The result lasts until the next call. `room` is that below the row.
Filter RowList::filter_for(Mask row, const Room& room) {
  const Quota& quota = quota_with(row);
  next_meets_.clear();
  append_meets(meets_[question_.a - 2], row, question_.b, next_meets_, memory_);
  return {quota, row, room.full(), room.starved(quota.rows), next_meets_};
}

void RowList::add_member(Mask member) {
  if (members_.size() == max_sorted_members) {
    fail("a candidate list is past the limit of {} sorted members", max_sorted_members);
  }
  memory_.append(members_, member);
}

void RowList::refine(Mask member, const Refinement& refinement, const Filter& filter) {
  const auto allows = [&](Mask ones, Mask decided) {
    return (ones & filter.full) == 0 && (~ones & decided & filter.starved) == 0 &&
           !shares_b(ones, filter.meets, question_.b);
  };
  refinement.for_each(member, allows, [&](Mask refined) { add_member(refined); });
}

void RowList::finish() {
  has_next_quota_.fill(false);
  candidates_.clear();
  for (auto first = members_.begin(); first != members_.end();) {
    const int sum = std::popcount(*first);
    const auto last = std::partition_point(
        first, members_.end(), [&](Mask member) { return std::popcount(member) == sum; });
    // Matching needs the candidates in order, and a short list all its members.
    const bool are_candidates = quota_.next.lo <= sum && sum <= quota_.next.hi;

    if (are_candidates || members_.size() <= ShortList::max_members) {
      const auto before = [](Mask x, Mask y) { return is_greater(x, y); };
      if (!std::is_sorted(first, last, before)) std::sort(first, last, before);
    }
    if (are_candidates) candidates_.add({first, last});
    first = last;
  }
  is_short_ = make_short_list();
  if (!is_short_) return;
  fails_ = !short_list_.support(question_, quota_, room_);
  const int spare = std::accumulate(room_.hi.begin(), room_.hi.begin() + question_.n, -quota_.need);
  if (fails_ || packing_bound_ == nullptr || question_.a == 2 || spare > question_.n) return;
  packing_bound_->narrow_by_list(prefix_, short_list_, quota_, room_);
  fails_ = !room_.can_hold(quota_.need);
}

int RowList::copies_of(Mask member) const {
  const int most = quota_.most[std::popcount(member)];
  if (std::popcount(member) < question_.b) return most;
  return shares_b(member, meets_[question_.a - 2], question_.b) ? 1
                                                                : std::min(most, question_.a - 1);
}

bool RowList::make_short_list() {
  if (members_.size() > ShortList::max_members) return false;
  const Refinement unsort(classes_, first_bits(question_.n), question_.n);
  std::int64_t size = 0;
  for (const Mask member : members_) {
    size += copies_of(member) * unsort.count_up_to(member, ShortList::max_members);
    if (size > ShortList::max_members) return false;
  }
  short_list_.clear();
  for (const Mask sorted : members_) {
    const int copies = copies_of(sorted);
    const auto add = [&](Mask member) {
      for (int copy = 0; copy < copies; ++copy) short_list_.add(member, sorted, question_.n);
    };
    unsort.for_each(
        sorted, [](Mask, Mask) { return true; }, add);
  }
  short_list_.select_all();
  return true;
}

/// Whether the candidate is live, cuts aside.
bool RowList::is_supported(Mask row) {
  const Quota& quota = quota_with(row);
  Room room = room_.after(row, quota.rows);
  if (uses_scores()) {
    Headroom headroom = headroom_;
    headroom.add_row(row);
    next_score_bounds_[std::popcount(row)].narrow(headroom, room);
  }
  if (!quota.possible || !room.can_hold(quota.need)) return false;
  if (!is_short_ || without_.look_ahead) return true;
  short_list_.select(filter_for(row, room), question_.b);
  return short_list_.support(question_, quota, room);
}

void RowList::match(Matches& matches) {
  if (!fails_) candidates_.match(matches, [this](Mask row) { return is_supported(row); });
}

}  // namespace zcheck
