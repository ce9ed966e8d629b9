// Each codec's own library is called, because libarchive passes over cuts between members, bytes
// after the last one, and gzip's checksum. It is left with compress, which has none of these.

#include "encode/files/compression.hpp"

#define ZLIB_CONST
#include <archive.h>
#include <bzlib.h>
#include <fmt/core.h>
#include <lz4.h>
#include <lz4frame.h>
#include <lzma.h>
#include <zlib.h>
#include <zstd.h>

#include <algorithm>
#include <bit>
#include <cstdint>
#include <memory>
#include <string_view>
#include <utility>
#include <vector>

#include "solver/error.hpp"

namespace zsolve {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t kChunkBytes = 1 << 16;
constexpr int kMaxLayers = 4;
constexpr std::uint64_t kMaxLzmaMemory = std::uint64_t{2} << 30;
constexpr int kLz4LegacyBlockBytes = 8 << 20;

[[noreturn]] void fail_damaged(std::string_view cause) {
  throw Error(fmt::format("damaged or cut short ({})", cause));
}

[[noreturn]] void fail_cut() {
  fail_damaged("the file is cut short inside its compressed data");
}

std::uint32_t little_endian_word(std::string_view bytes) {
  std::uint32_t word = 0;
  for (int at = 3; at >= 0; --at) word = word << 8 | static_cast<unsigned char>(bytes[at]);
  return word;
}

// lzma has no magic number. Its header has a dictionary of 2^k or 3 * 2^k bytes, and a length that
// is unknown or plausible.
bool starts_as_lzma(std::string_view bytes) {
  constexpr std::size_t kHeaderBytes = 13;
  constexpr unsigned char kLastProperties = 224;
  if (bytes.size() <= kHeaderBytes || bytes[kHeaderBytes] != 0) return false;
  const std::uint32_t dictionary = little_endian_word(bytes.substr(1));
  const std::uint32_t high_length = little_endian_word(bytes.substr(9));
  return static_cast<unsigned char>(bytes[0]) <= kLastProperties &&
         dictionary >= LZMA_DICT_SIZE_MIN &&
         std::has_single_bit(dictionary % 3 == 0 ? dictionary / 3 : dictionary) &&
         (high_length == UINT32_MAX || high_length < 64);
}

// Each function that is named after a format moves one member from `in_` to `out_`.
class Members {
 public:
  using Codec = void (Members::*)();

  Members(std::string_view packed, Unpacked& out, std::size_t max_bytes)
      : in_(packed), out_(out), max_bytes_(max_bytes) {}

  // Null if no member starts here.
  static Codec codec_of(std::string_view bytes) {
    constexpr std::pair<std::string_view, Codec> kMagicNumbers[] = {
        {"\x1f\x8b", &Members::gzip},        {"BZh", &Members::bzip2},
        {"\xfd\x37zXZ", &Members::xz},       {"\x28\xb5\x2f\xfd", &Members::zstd},
        {"\x04\x22\x4d\x18", &Members::lz4}, {"\x02\x21\x4c\x18", &Members::lz4_legacy},
        {"\x1f\x9d", &Members::compress}};
    for (const auto& [magic, codec] : kMagicNumbers) {
      if (bytes.starts_with(magic)) return codec;
    }
    const bool skippable =
        bytes.size() >= 4 &&
        (little_endian_word(bytes) & ZSTD_MAGIC_SKIPPABLE_MASK) == ZSTD_MAGIC_SKIPPABLE_START;
    if (skippable) return &Members::zstd;
    return starts_as_lzma(bytes) ? &Members::lzma : nullptr;
  }

  void read_all() {
    while (!in_.empty()) {
      const Codec codec = codec_of(in_);
      if (codec == nullptr) {
        fail_damaged(fmt::format("{} bytes follow the last whole member", in_.size()));
      }
      (this->*codec)();
    }
  }

 private:
  struct Step {
    std::size_t taken;
    std::size_t made;
    bool ended;
  };

  void keep(std::string_view bytes) {
    if (bytes.size() > max_bytes_ - out_.bytes.size()) {
      throw Error(fmt::format("longer than the limit of {} bytes", max_bytes_));
    }
    out_.bytes += bytes;
  }

  // Calls `decode` on the next input until the member ends.
  template <class Decode>
  void pump(const Decode& decode) {
    for (Step step{}; !step.ended;) {
      step = decode(in_.substr(0, kChunkBytes));
      if (!step.ended && step.taken == 0 && step.made == 0) fail_cut();
      in_.remove_prefix(step.taken);
      keep({chunk_.data(), step.made});
    }
  }

  // For zlib, bzip2 and liblzma, whose streams have the same four members.
  template <class Stream, class Advance>
  void pump_stream(Stream& stream, const Advance& advance) {
    pump([&](std::string_view in) {
      stream.next_in = reinterpret_cast<decltype(stream.next_in)>(const_cast<char*>(in.data()));
      stream.avail_in = in.size();
      stream.next_out = reinterpret_cast<decltype(stream.next_out)>(chunk_.data());
      stream.avail_out = chunk_.size();
      const bool ended = advance();
      return Step{in.size() - stream.avail_in, chunk_.size() - stream.avail_out, ended};
    });
  }

  void gzip() {
    constexpr int kGzipWrapper = 16;
    z_stream stream{};
    if (inflateInit2(&stream, kGzipWrapper + MAX_WBITS) != Z_OK) throw std::bad_alloc();
    const std::unique_ptr<z_stream, int (*)(z_stream*)> end(&stream, inflateEnd);
    pump_stream(stream, [&] {
      const int status = inflate(&stream, Z_NO_FLUSH);
      if (status != Z_OK && status != Z_STREAM_END && status != Z_BUF_ERROR) {
        fail_damaged(fmt::format("gzip: {}", stream.msg != nullptr ? stream.msg : "bad data"));
      }
      return status == Z_STREAM_END;
    });
  }

  void bzip2() {
    bz_stream stream{};
    if (BZ2_bzDecompressInit(&stream, 0, 0) != BZ_OK) throw std::bad_alloc();
    const std::unique_ptr<bz_stream, int (*)(bz_stream*)> end(&stream, BZ2_bzDecompressEnd);
    pump_stream(stream, [&] {
      const int status = BZ2_bzDecompress(&stream);
      if (status < 0) fail_damaged("bzip2: bad data or a wrong checksum");
      return status == BZ_STREAM_END;
    });
  }

  void pump_lzma(lzma_stream& stream, lzma_ret started) {
    if (started != LZMA_OK) throw std::bad_alloc();
    const std::unique_ptr<lzma_stream, void (*)(lzma_stream*)> end(&stream, lzma_end);
    pump_stream(stream, [&] {
      const lzma_ret status = lzma_code(&stream, LZMA_RUN);
      if (status == LZMA_MEMLIMIT_ERROR) {
        throw Error(fmt::format("its dictionary is past the limit of {} bytes", kMaxLzmaMemory));
      }
      if (status != LZMA_OK && status != LZMA_STREAM_END) {
        fail_damaged("xz or lzma: bad data or a wrong checksum");
      }
      return status == LZMA_STREAM_END;
    });
  }

  void xz() {
    lzma_stream stream{};
    pump_lzma(stream, lzma_stream_decoder(&stream, kMaxLzmaMemory, LZMA_TELL_UNSUPPORTED_CHECK));
    while (in_.starts_with("\0\0\0\0"sv)) in_.remove_prefix(4);  // The format allows this padding.
  }

  void lzma() {
    lzma_stream stream{};
    pump_lzma(stream, lzma_alone_decoder(&stream, kMaxLzmaMemory));
  }

  void zstd() {
    const std::unique_ptr<ZSTD_DCtx, std::size_t (*)(ZSTD_DCtx*)> context(ZSTD_createDCtx(),
                                                                          ZSTD_freeDCtx);
    if (!context) throw std::bad_alloc();
    pump([&](std::string_view in) {
      ZSTD_inBuffer from{in.data(), in.size(), 0};
      ZSTD_outBuffer to{chunk_.data(), chunk_.size(), 0};
      const std::size_t status = ZSTD_decompressStream(context.get(), &to, &from);
      if (ZSTD_isError(status)) fail_damaged(fmt::format("zstd: {}", ZSTD_getErrorName(status)));
      return Step{from.pos, to.pos, status == 0};
    });
  }

  void lz4() {
    LZ4F_dctx* context = nullptr;
    if (LZ4F_isError(LZ4F_createDecompressionContext(&context, LZ4F_VERSION)))
      throw std::bad_alloc();
    const std::unique_ptr<LZ4F_dctx, LZ4F_errorCode_t (*)(LZ4F_dctx*)> end(
        context, LZ4F_freeDecompressionContext);
    pump([&](std::string_view in) {
      Step step{in.size(), chunk_.size(), false};
      const std::size_t status =
          LZ4F_decompress(context, chunk_.data(), &step.made, in.data(), &step.taken, nullptr);
      if (LZ4F_isError(status)) fail_damaged(fmt::format("lz4: {}", LZ4F_getErrorName(status)));
      step.ended = status == 0;
      return step;
    });
  }

  // Blocks, each after its length, up to a word that is too great for one.
  void lz4_legacy() {
    out_.cut_is_invisible = true;
    in_.remove_prefix(4);
    std::vector<char> block(kLz4LegacyBlockBytes);
    do {
      if (in_.size() < 4 || little_endian_word(in_) > in_.size() - 4) fail_cut();
      const int length = static_cast<int>(little_endian_word(in_));
      const int made =
          LZ4_decompress_safe(in_.data() + 4, block.data(), length, kLz4LegacyBlockBytes);
      if (made < 0) fail_damaged("lz4: bad data");
      keep(std::string_view(block.data(), made));
      in_.remove_prefix(4 + length);
    } while (in_.size() >= 4 && little_endian_word(in_) <= LZ4_COMPRESSBOUND(kLz4LegacyBlockBytes));
  }

  void compress() {
    out_.cut_is_invisible = true;
    const std::unique_ptr<archive, int (*)(archive*)> reader(archive_read_new(), archive_read_free);
    if (!reader) throw std::bad_alloc();
    archive_read_support_filter_compress(reader.get());
    archive_read_support_format_raw(reader.get());
    archive_entry* entry = nullptr;
    if (archive_read_open_memory(reader.get(), in_.data(), in_.size()) != ARCHIVE_OK ||
        archive_read_next_header(reader.get(), &entry) != ARCHIVE_OK) {
      fail_damaged("compress: bad data");
    }
    while (const la_ssize_t made = archive_read_data(reader.get(), chunk_.data(), chunk_.size())) {
      if (made < 0) fail_damaged("compress: bad data");
      keep(std::string_view(chunk_.data(), made));
    }
    in_ = {};
  }

  std::string_view in_;
  Unpacked& out_;
  std::size_t max_bytes_;
  std::vector<char> chunk_ = std::vector<char>(kChunkBytes);
};

}  // namespace

Unpacked unpack(std::string bytes, std::size_t max_bytes) {
  Unpacked result{std::move(bytes)};
  for (int layers = 0; Members::codec_of(result.bytes) != nullptr; ++layers) {
    if (layers == kMaxLayers) throw Error(fmt::format("compressed over {} times", kMaxLayers));
    const std::string packed = std::exchange(result.bytes, {});
    Members(packed, result, max_bytes).read_all();
  }
  return result;
}

}  // namespace zsolve
