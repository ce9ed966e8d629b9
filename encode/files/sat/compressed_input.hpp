#pragma once

#include <cstddef>
#include <string>

namespace zsolve {

/// The bytes of a file, or of standard input if `path` is "-", after undoing gzip, bzip2, xz,
/// lzma, zstd, lz4 or compress. Throws Error if it is unreadable, damaged, or expands to more than
/// `max_bytes`.
std::string read_decompressed(const std::string& path, std::size_t max_bytes);

}  // namespace zsolve
