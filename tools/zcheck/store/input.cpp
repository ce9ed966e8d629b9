#include "tools/zcheck/store/input.hpp"

#include <istream>

#include "tools/zcheck/base/failure.hpp"

namespace zcheck {
namespace {

constexpr std::size_t buffer_size = 1 << 16;
constexpr std::string_view zstd_magic = "\x28\xb5\x2f\xfd";

}  // namespace

Input::Input(std::istream& stream) : stream_(stream), read_buffer_(new char[buffer_size]) {
  ready_ = read_stream();
  if (!ready_.starts_with(zstd_magic)) return;
  zstd_.reset(ZSTD_createDCtx());
  if (!zstd_) throw std::bad_alloc();
  decompressed_buffer_.reset(new char[buffer_size]);
  compressed_ = std::exchange(ready_, {});
}

std::string_view Input::read_stream() {
  stream_.read(read_buffer_.get(), buffer_size);
  if (stream_.bad()) fail("the file cannot be read");
  return {read_buffer_.get(), static_cast<std::size_t>(stream_.gcount())};
}

bool Input::refill() {
  if (!zstd_) ready_ = read_stream();
  while (zstd_ && ready_.empty()) {
    if (compressed_.empty()) compressed_ = read_stream();
    if (compressed_.empty() && !inside_frame_) break;
    ZSTD_inBuffer in{compressed_.data(), compressed_.size(), 0};
    ZSTD_outBuffer out{decompressed_buffer_.get(), buffer_size, 0};
    const std::size_t status = ZSTD_decompressStream(zstd_.get(), &out, &in);
    if (ZSTD_isError(status)) fail("the compressed data is damaged: {}", ZSTD_getErrorName(status));
    if (in.size == 0 && out.pos == 0) fail("the compressed data is cut short");
    inside_frame_ = status != 0;
    compressed_.remove_prefix(in.pos);
    ready_ = {decompressed_buffer_.get(), out.pos};
  }
  return !ready_.empty();
}

}  // namespace zcheck
