#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <string_view>

namespace zcheck {

/// Decodes part of one member of a compressed file, and shortens `in` and `out` by what it used.
/// An empty `in` means that the file has ended. True at the member's end. Throws a Failure.
using Decoder = std::function<bool(std::string_view& in, std::span<char>& out)>;

/// Makes a decoder for the next member, which may take so many bytes of memory.
using Codec = Decoder (*)(std::uint64_t memory);

/// gzip, bzip2, xz, lzma, zstd or lz4, for a file that starts so; null if it is not compressed.
/// Throws a UsageError for a format in which a cut could not be seen.
Codec codec_of(std::string_view start);

}  // namespace zcheck
