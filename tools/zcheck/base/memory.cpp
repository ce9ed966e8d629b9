#include "tools/zcheck/base/memory.hpp"

#include <cctype>
#include <charconv>

namespace zcheck {

void Reservation::draw(std::uint64_t total) {
  const std::uint64_t more = total / unit * unit - taken_;
  if (budget_ != nullptr) {
    std::uint64_t used = budget_->used_;
    do {
      if (more <= budget_->limit_ - used) continue;
      if (taken_ + more <= budget_->limit_) ++budget_->crowded_refusals_;
      fail("{} would go past the memory limit of {} MiB; raise it with --memory-limit", what_,
           budget_->limit_ >> 20);
    } while (!budget_->used_.compare_exchange_weak(used, used + more));
  }
  taken_ += more;
}

void Reservation::give_back(std::uint64_t bytes) {
  bytes_ -= bytes;
  const std::uint64_t spare = taken_ - bytes_ / unit * unit;
  if (spare > 0 && budget_ != nullptr) budget_->used_ -= spare;
  taken_ -= spare;
}

std::uint64_t parse_memory_limit(const std::string& text) {
  const char* const end = text.data() + text.size();
  double number = 0;
  std::string suffix(std::from_chars(text.data(), end, number, std::chars_format::fixed).ptr, end);
  for (char& c : suffix) c = static_cast<char>(std::toupper(static_cast<unsigned char>(c)));
  if (suffix.empty()) suffix = "M";
  for (const std::string letter : {"K", "M", "G", "T"}) {
    number *= 1024;
    const bool named = suffix == letter || suffix == letter + "B" || suffix == letter + "IB";
    if (named && number >= 0x1p20 && number <= 0x1p50) return static_cast<std::uint64_t>(number);
  }
  fail<UsageError>("--memory-limit takes a size from 1M to 1024T, such as 4G, not \"{}\"", text);
}

}  // namespace zcheck
