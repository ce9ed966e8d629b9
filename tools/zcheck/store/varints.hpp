#pragma once

#include <cstdint>
#include <vector>

#include "tools/zcheck/base/failure.hpp"
#include "tools/zcheck/store/input.hpp"

namespace zcheck {

/// Reads an unsigned LEB128 number, and adds its length to `bytes`.
inline std::uint64_t take_varint(Input& input, std::uint64_t& bytes) {
  std::uint64_t number = 0;
  for (int shift = 0;; shift += 7) {
    const int byte = input.get();
    if (byte == Input::end) fail("the file is cut short");
    if (shift == 63 && byte > 1) fail("a number has more than 64 bits");
    ++bytes;
    number |= static_cast<std::uint64_t>(byte & 0x7f) << shift;
    if (byte < 0x80) return number;
  }
}

/// Reads a length, and then that many bytes of numbers. `what` names them in a message.
inline void take_varints(Input& input, const char* what, std::uint64_t max_bytes,
                         std::vector<std::uint64_t>& numbers) {
  std::uint64_t bytes = 0;
  const std::uint64_t length = take_varint(input, bytes);
  if (length > max_bytes) fail("{} has over {} bytes", what, max_bytes);
  numbers.clear();
  for (bytes = 0; bytes < length;) numbers.push_back(take_varint(input, bytes));
  if (bytes != length) fail("{} ends inside a number", what);
}

}  // namespace zcheck
