#include "solver/activity.hpp"

#include <random>

namespace zsolve {

ActivityHeap::ActivityHeap(int variables, std::uint64_t seed)
    : scores_(variables), places_(variables, kAbsent) {
  if (seed != 0 && variables > 0) {
    std::mt19937_64 random(seed);
    // Far below one bump, so the seed only breaks ties.
    for (double& score : scores_) score = static_cast<double>(random()) * 0x1p-74;
  }
  heap_.reserve(variables);
  for (Var var = 0; var < variables; ++var) insert(var);
}

void ActivityHeap::bump(Var var) {
  scores_[var] += increment_;
  if (places_[var] != kAbsent) sift_up(var, places_[var]);
  if (increment_ > kRescaleAbove) {
    for (double& score : scores_) score /= kRescaleAbove;
    increment_ /= kRescaleAbove;
  }
}

Var ActivityHeap::pop() {
  const Var top = heap_.front();
  const Var last = heap_.back();
  heap_.pop_back();
  if (!heap_.empty()) sift_down(last, 0);
  places_[top] = kAbsent;
  return top;
}

void ActivityHeap::sift_up(Var var, int place) {
  while (place > 0) {
    const int parent = (place - 1) / 2;
    if (!precedes(var, heap_[parent])) break;
    put(heap_[parent], place);
    place = parent;
  }
  put(var, place);
}

void ActivityHeap::sift_down(Var var, int place) {
  const int size = static_cast<int>(heap_.size());
  for (int child = 2 * place + 1; child < size; child = 2 * place + 1) {
    if (child + 1 < size && precedes(heap_[child + 1], heap_[child])) ++child;
    if (!precedes(heap_[child], var)) break;
    put(heap_[child], place);
    place = child;
  }
  put(var, place);
}

}  // namespace zsolve
