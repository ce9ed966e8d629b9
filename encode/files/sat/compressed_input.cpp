#include "encode/files/sat/compressed_input.hpp"

#include "encode/files/text_input.hpp"

namespace zsolve {

std::string read_decompressed(const std::string& path, std::size_t max_bytes) {
  return read_unpacked(path, max_bytes).bytes;
}

}  // namespace zsolve
