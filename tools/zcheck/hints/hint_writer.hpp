#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

namespace zcheck {

/// Writes numbers as unsigned LEB128, and hands them on in blocks of whole numbers.
class HintWriter {
 public:
  using Sink = std::function<void(std::string_view)>;

  explicit HintWriter(Sink sink) : sink_(std::move(sink)), buffer_(block_bytes + number_bytes) {}

  void number(std::uint64_t value) {
    char* at = buffer_.data() + used_;
    for (; value >= 0x80; value >>= 7) *at++ = static_cast<char>(value | 0x80);
    *at++ = static_cast<char>(value);
    used_ = at - buffer_.data();
    if (used_ >= block_bytes) flush();
  }

  /// How many numbers there are, and then each.
  void record(std::span<const std::uint64_t> numbers) {
    number(numbers.size());
    for (const std::uint64_t value : numbers) number(value);
  }

  /// The destructor does not flush, since the sink may throw.
  void flush() {
    if (used_ > 0) sink_({buffer_.data(), std::exchange(used_, 0)});
  }

 private:
  static constexpr std::size_t block_bytes = 1 << 16;
  static constexpr std::size_t number_bytes = 10;

  Sink sink_;
  std::vector<char> buffer_;
  std::size_t used_ = 0;
};

}  // namespace zcheck
