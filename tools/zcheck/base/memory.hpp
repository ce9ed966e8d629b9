#pragma once

#include <algorithm>
#include <atomic>
#include <cstdint>
#include <mutex>
#include <shared_mutex>
#include <string>
#include <utility>
#include <vector>

#include "tools/zcheck/base/failure.hpp"

namespace zcheck {

/// The memory that all threads may take together. Whatever a store can make large is counted
/// against it, through a Reservation, before it is allocated.
class MemoryBudget {
 public:
  static constexpr std::uint64_t default_bytes = 1 << 30;

  explicit MemoryBudget(std::uint64_t bytes = default_bytes) : limit_(bytes) {}

  /// Runs `work`, and again by itself if the memory was short only because others held some. So the
  /// number of threads does not decide a verdict. `work` must start no tasks and no other run().
  template <typename Work>
  auto run(const Work& work) {
    const std::uint64_t refusals = crowded_refusals_;
    try {
      const std::shared_lock together(turn_);
      return work();
    } catch (const Failure&) {
      if (crowded_refusals_ == refusals) throw;
    }
    const std::lock_guard alone(turn_);
    return work();
  }

  /// How often memory was short only because others held some.
  std::uint64_t crowded_refusals() const { return crowded_refusals_; }

 private:
  friend class Reservation;

  std::uint64_t limit_;
  std::atomic<std::uint64_t> used_ = 0;
  std::atomic<std::uint64_t> crowded_refusals_ = 0;
  std::shared_mutex turn_;
};

/// One owner's part of a budget, given back when the owner ends. Not thread-safe.
class Reservation {
 public:
  /// With no budget, nothing is refused. `what` names the owner in the message.
  explicit Reservation(MemoryBudget* budget = nullptr, const char* what = "")
      : budget_(budget), what_(what) {}
  Reservation(Reservation&& other) noexcept
      : budget_(other.budget_),
        what_(other.what_),
        bytes_(std::exchange(other.bytes_, 0)),
        taken_(std::exchange(other.taken_, 0)) {}
  ~Reservation() { give_back(bytes_); }

  /// Throws a Failure that names the limit, if there is no room for that much more.
  void take(std::uint64_t bytes) {
    if (bytes_ + bytes >= taken_ + unit) draw(bytes_ + bytes);
    bytes_ += bytes;
  }
  void give_back(std::uint64_t bytes);

  /// Counts, and then reserves, room for `size` members. The vector must grow in no other way.
  template <typename Member>
  void make_room(std::vector<Member>& members, std::size_t size) {
    if (size > members.capacity()) [[unlikely]] {
      const std::size_t old = members.capacity();
      const std::size_t capacity = std::max({size, old + old / 2, std::size_t{4}});
      take(capacity * sizeof(Member));
      members.reserve(capacity);
      give_back(old * sizeof(Member));
    }
  }

  template <typename Member>
  void append(std::vector<Member>& members, Member member) {
    if (members.size() == members.capacity()) make_room(members, members.size() + 1);
    members.push_back(std::move(member));
  }

 private:
  /// The budget is drawn on in whole units, so that small owners never meet at its counter.
  static constexpr std::uint64_t unit = 1 << 16;

  void draw(std::uint64_t total);

  MemoryBudget* budget_;
  const char* what_;
  std::uint64_t bytes_ = 0;
  std::uint64_t taken_ = 0;  ///< bytes_, rounded down to units.
};

/// Reads a size such as 512M or 4G, or a plain number of MiB. Throws UsageError if it is none.
std::uint64_t parse_memory_limit(const std::string& text);

}  // namespace zcheck
