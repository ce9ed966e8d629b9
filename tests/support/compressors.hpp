#pragma once

#include <string>
#include <vector>

#include "bench/process.hpp"

namespace zsolve::test {

/// The programs whose formats mark their end and have a checksum.
inline std::vector<const char*> checked_compressors() {
  return {"gzip", "bzip2", "xz", "zstd", "lz4"};
}

inline std::string packed_by(const std::string& program, const std::string& bytes) {
  return run_process({program, "-c"}, bytes).out;
}

/// ASCII as UTF-16 or UTF-32, without a byte-order mark.
inline std::string as_code_units(const std::string& ascii, int width, bool big_endian) {
  std::string bytes;
  const std::string zeros(width - 1, '\0');
  for (const char letter : ascii) bytes += big_endian ? zeros + letter : letter + zeros;
  return bytes;
}

}  // namespace zsolve::test
