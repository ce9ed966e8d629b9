#include "tools/zcheck/store/codecs.hpp"

#include <bzlib.h>
#include <lz4frame.h>
#include <lzma.h>
#include <zlib.h>
#include <zstd.h>

#include <memory>

#include "tools/zcheck/base/failure.hpp"

namespace zcheck {
namespace {

void require_intact(bool intact, const char* format) {
  if (!intact)
    fail("the compressed data is damaged: {} finds bad data or a wrong checksum", format);
}

/// zlib, bzip2 and liblzma have streams with the same four members. `code` runs the library.
template <typename Stream, typename Start, typename Code, typename End>
Decoder stream_decoder(Start start, Code code, End end) {
  const std::shared_ptr<Stream> stream(new Stream{}, [end](Stream* done) {
    end(done);
    delete done;
  });
  if (start(stream.get()) != 0) throw std::bad_alloc();
  return [stream, code](std::string_view& in, std::span<char>& out) {
    stream->next_in = reinterpret_cast<decltype(stream->next_in)>(const_cast<char*>(in.data()));
    stream->next_out = reinterpret_cast<decltype(stream->next_out)>(out.data());
    stream->avail_in = in.size();
    stream->avail_out = out.size();
    const bool ended = code(stream.get());
    in.remove_prefix(in.size() - stream->avail_in);
    out = out.last(stream->avail_out);
    return ended;
  };
}

Decoder gzip_decoder(std::uint64_t /*memory*/) {
  const auto start = [](z_stream* stream) { return inflateInit2(stream, 16 + MAX_WBITS); };
  const auto code = [](z_stream* stream) {
    const int status = inflate(stream, Z_NO_FLUSH);
    require_intact(status == Z_OK || status == Z_BUF_ERROR || status == Z_STREAM_END, "gzip");
    return status == Z_STREAM_END;
  };
  return stream_decoder<z_stream>(start, code, inflateEnd);
}

Decoder bzip2_decoder(std::uint64_t /*memory*/) {
  const auto start = [](bz_stream* stream) { return BZ2_bzDecompressInit(stream, 0, 0); };
  const auto code = [](bz_stream* stream) {
    const int status = BZ2_bzDecompress(stream);
    require_intact(status >= 0, "bzip2");
    return status == BZ_STREAM_END;
  };
  return stream_decoder<bz_stream>(start, code, BZ2_bzDecompressEnd);
}

/// liblzma goes through all the members itself, with the padding that may stand between them.
Decoder xz_decoder(std::uint64_t memory) {
  const auto start = [=](lzma_stream* stream) {
    return lzma_auto_decoder(stream, memory, LZMA_CONCATENATED | LZMA_TELL_UNSUPPORTED_CHECK);
  };
  const auto code = [](lzma_stream* stream) {
    const lzma_ret status = lzma_code(stream, stream->avail_in == 0 ? LZMA_FINISH : LZMA_RUN);
    if (status == LZMA_MEMLIMIT_ERROR) fail("xz needs more memory than --memory-limit allows");
    require_intact(status == LZMA_OK || status == LZMA_BUF_ERROR || status == LZMA_STREAM_END,
                   "xz");
    return status == LZMA_STREAM_END;
  };
  return stream_decoder<lzma_stream>(start, code, lzma_end);
}

Decoder zstd_decoder(std::uint64_t /*memory*/) {
  const std::shared_ptr<ZSTD_DCtx> context(ZSTD_createDCtx(), ZSTD_freeDCtx);
  if (!context) throw std::bad_alloc();
  return [context](std::string_view& in, std::span<char>& out) {
    ZSTD_inBuffer source{in.data(), in.size(), 0};
    ZSTD_outBuffer target{out.data(), out.size(), 0};
    const std::size_t status = ZSTD_decompressStream(context.get(), &target, &source);
    if (ZSTD_isError(status)) fail("the compressed data is damaged: {}", ZSTD_getErrorName(status));
    in.remove_prefix(source.pos);
    out = out.subspan(target.pos);
    return status == 0;
  };
}

Decoder lz4_decoder(std::uint64_t /*memory*/) {
  LZ4F_dctx* made = nullptr;
  if (LZ4F_createDecompressionContext(&made, LZ4F_VERSION) != 0) throw std::bad_alloc();
  const std::shared_ptr<LZ4F_dctx> context(made, LZ4F_freeDecompressionContext);
  return [context](std::string_view& in, std::span<char>& out) {
    std::size_t read = in.size(), written = out.size();
    const std::size_t status =
        LZ4F_decompress(context.get(), out.data(), &written, in.data(), &read, nullptr);
    require_intact(!LZ4F_isError(status), "lz4");
    in.remove_prefix(read);
    out = out.subspan(written);
    return status == 0;
  };
}

}  // namespace

Codec codec_of(std::string_view start) {
  using namespace std::string_view_literals;
  if (start.starts_with("\x1f\x8b")) return gzip_decoder;
  if (start.starts_with("BZh")) return bzip2_decoder;
  if (start.starts_with("\xfd\x37zXZ") || start.starts_with("]\0\0"sv)) return xz_decoder;
  // pzstd starts with a frame that is to be skipped.
  if (start.starts_with("\x28\xb5\x2f\xfd") || start.starts_with("P*M\x18")) return zstd_decoder;
  if (start.starts_with("\x04\x22\x4d\x18")) return lz4_decoder;
  if (start.starts_with("\x1f\x9d") || start.starts_with("\x02\x21\x4c\x18")) {
    fail<UsageError>("a file under compress or legacy lz4 has no end mark; decompress it first");
  }
  return nullptr;
}

}  // namespace zcheck
