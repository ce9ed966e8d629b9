#pragma once

#include <cstddef>
#include <string>

namespace zsolve {

struct Unpacked {
  std::string bytes;
  /// The data was under a format that does not mark its end: compress, or the legacy one of lz4.
  bool cut_is_invisible = false;
};

/// Undoes gzip, bzip2, xz, lzma, zstd, lz4 and compress, which it tells by content; other data
/// stays as it is. All members count. Throws Error for a cut, a wrong checksum, bytes after the
/// last member, or a result of more than `max_bytes`.
Unpacked unpack(std::string bytes, std::size_t max_bytes);

}  // namespace zsolve
