#pragma once

#include <string>
#include <string_view>

namespace zcheck {

/// The code units of UTF-16 or UTF-32, or single bytes.
struct CodeUnits {
  std::size_t width = 1;
  bool big_endian = false;

  /// By the byte-order mark of a text that starts so, or by the zero bytes of its first letter.
  static CodeUnits of(std::string_view start);

  /// All that matters to zcheck is ASCII, so other characters become '?' or a blank.
  std::string narrowed(std::string_view bytes) const;
};

}  // namespace zcheck
