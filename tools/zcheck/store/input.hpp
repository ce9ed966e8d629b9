#pragma once

#include <zstd.h>

#include <iosfwd>
#include <memory>
#include <string_view>

namespace zcheck {

/// The bytes of a stream, a buffer at a time. Decompresses them if they start as zstd does.
class Input {
 public:
  static constexpr int end = -1;

  explicit Input(std::istream& stream);

  int peek() { return !ready_.empty() || refill() ? static_cast<unsigned char>(ready_[0]) : end; }

  int get() {
    const int byte = peek();
    if (byte != end) ready_.remove_prefix(1);
    return byte;
  }

  /// Some of the next bytes, without taking them. Empty only at the end.
  std::string_view lookahead() {
    peek();
    return ready_;
  }

 private:
  bool refill();
  std::string_view read_stream();

  std::istream& stream_;
  std::unique_ptr<char[]> read_buffer_;
  std::unique_ptr<char[]> decompressed_buffer_;
  std::unique_ptr<ZSTD_DCtx, decltype(&ZSTD_freeDCtx)> zstd_{nullptr, ZSTD_freeDCtx};
  std::string_view compressed_;
  std::string_view ready_;
  bool inside_frame_ = false;
};

}  // namespace zcheck
