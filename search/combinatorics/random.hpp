#pragma once

#include <bit>
#include <cstdint>
#include <utility>
#include <vector>

namespace zsolve {

/// SplitMix64. The standard distributions differ between libraries, and these draws must not.
class Random {
 public:
  explicit Random(std::uint64_t seed) : state_(seed) {}

  std::uint64_t next() {
    std::uint64_t value = state_ += 0x9e3779b97f4a7c15;
    value = (value ^ (value >> 30)) * 0xbf58476d1ce4e5b9;
    value = (value ^ (value >> 27)) * 0x94d049bb133111eb;
    return value ^ (value >> 31);
  }

  /// From 0 to `bound` - 1.
  int below(std::int64_t bound) {
    return static_cast<int>((static_cast<std::int64_t>(next() >> 32) * bound) >> 32);
  }
  bool one_in(int count) { return below(count) == 0; }
  float between(float low, float high) {
    return low + (high - low) * static_cast<float>(below(1024)) / 1024;
  }

  /// At least x with a chance of about 2^-x: the loss that an annealing step may accept.
  float exponential() {
    const std::uint64_t value = next();
    return static_cast<float>(std::countl_zero(value)) + static_cast<float>(value & 255) / 256;
  }

  template <class Item>
  const Item& pick(const std::vector<Item>& items) {
    return items[below(std::ssize(items))];
  }

  template <class Item>
  void shuffle(std::vector<Item>& items) {
    for (auto size = std::ssize(items); size > 1; --size) {
      std::swap(items[size - 1], items[below(size)]);
    }
  }

 private:
  std::uint64_t state_;
};

}  // namespace zsolve
