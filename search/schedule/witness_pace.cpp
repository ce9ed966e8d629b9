#include "search/schedule/witness_pace.hpp"

#include <algorithm>
#include <cmath>

#include "search/witness/witness.hpp"

namespace zsolve {
namespace {

// Effort e takes about as long as this many conflicts times 4^e.
constexpr double kConflictsPerUnit = 12;
// The levels below this mostly build constructions, which costs about as much.
constexpr int kCheapestEffort = 2;
// The time of the next level, as a share of the time that the search has taken.
constexpr double kMostShare = 0.5;
constexpr double kLeastShare = 1.0 / 16;
// A matrix that has outlasted this level is seldom beaten, so each further one halves the share.
constexpr int kThoroughEffort = 6;

}  // namespace

double WitnessPace::next_price() const {
  const double cost = kConflictsPerUnit * std::pow(4.0, std::max(next_effort(), kCheapestEffort));
  const double fading = std::ldexp(kMostShare, kThoroughEffort - next_effort());
  return cost / (search_first_ ? kLeastShare : std::clamp(fading, kLeastShare, kMostShare));
}

bool WitnessPace::is_over() const {
  return next_effort_ > kMaxWitnessEffort || work_.settled() || stop_.requested();
}

void WitnessPace::borrow() {
  if (!neighbour_changed_.exchange(false) || work_.settled()) return;
  work_.seek_witness(0, stop_);
  next_effort_ = std::max(next_effort(), 1);
}

void WitnessPace::prepare_search() {
  const auto gap = [this] { return work_.goal().ones.value_or(work_.upper()) - work_.lower(); };
  while (!search_first_ && next_effort_ <= std::min(gap() + 1, kMostEffortBeforeSearch) &&
         !is_over()) {
    climb();
  }
}

void WitnessPace::keep_step(double conflicts) {
  const std::unique_lock lock(climbing_, std::try_to_lock);
  if (!lock) return;
  if (next_effort_ > 0) borrow();
  while (next_price() <= conflicts && !is_over()) climb();
}

}  // namespace zsolve
