#include "tools/zcheck/lists/candidate_set.hpp"

#include <algorithm>

namespace zcheck {

void CandidateSet::clear() {
  candidates_.clear();
  ends_.clear();
  for (const Cut& cut : cuts_) memory_.give_back(cut.weights.size() * sizeof(Wide));
  cuts_.clear();
}

void CandidateSet::add_cut(Cut cut) {
  memory_.take(cut.weights.size() * sizeof(Wide));
  memory_.append(cuts_, std::move(cut));
}

void CandidateSet::add(std::span<const Mask> rows) {
  memory_.make_room(candidates_, candidates_.size() + rows.size());
  for (const Mask row : rows) candidates_.push_back({row});
  ends_.push_back(candidates_.size());
}

void CandidateSet::match(Matches& matches, const Test& test) {
  std::size_t begin = 0;
  for (const std::size_t end : ends_) {
    match_between(begin, end, matches, test);
    begin = end;
  }
}

/// The first candidate from here on that may be live. Joins the dead runs that it passes.
std::size_t CandidateSet::skip_dead(std::size_t index) {
  while (index < candidates_.size() && candidates_[index].skip > 0) {
    std::uint32_t& skip = candidates_[index].skip;
    if (index + skip < candidates_.size()) skip += candidates_[index + skip].skip;
    index += skip;
  }
  return index;
}

bool CandidateSet::is_live(Candidate& candidate, const Test& test) {
  const auto allows = [&](const Cut& cut) { return cut.allows(candidate.row); };
  // The newest cuts come from the nearest candidates, and are the likeliest to apply.
  if (!std::all_of(cuts_.rbegin(), cuts_.rend() - candidate.cuts_met, allows) ||
      (!candidate.tested && !test(candidate.row))) {
    candidate.skip = 1;
    return false;
  }
  candidate.cuts_met = static_cast<std::uint32_t>(cuts_.size());
  candidate.tested = true;
  return true;
}

/// The range is in order, so all of it is alike up to the column where its ends differ.
void CandidateSet::match_between(std::size_t begin, std::size_t end, Matches& matches,
                                 const Test& test) {
  begin = skip_dead(begin);
  if (begin >= end || matches.count == 2) return;
  const Mask first = candidates_[begin].row;
  const int column = std::countr_zero(first ^ candidates_[end - 1].row);
  if ((((first & matches.zeros) | (~first & matches.ones)) & first_bits(column)) != 0) return;
  if (((matches.ones | matches.zeros) & ~first_bits(column)) == 0) {
    // The whole range agrees.
    for (; begin < end && matches.count < 2; begin = skip_dead(begin + 1)) {
      if (!is_live(candidates_[begin], test)) continue;
      ++matches.count;
      matches.row = candidates_[begin].row;
    }
    return;
  }
  const auto has_one = [&](const Candidate& candidate) { return has(candidate.row, column); };
  const Candidate* const all = candidates_.data();
  const std::size_t middle = std::partition_point(all + begin, all + end, has_one) - all;
  if (!has(matches.zeros, column)) match_between(begin, middle, matches, test);
  if (!has(matches.ones, column)) match_between(middle, end, matches, test);
}

}  // namespace zcheck
