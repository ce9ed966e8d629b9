#include "tools/zcheck/store/wide_text.hpp"

#include <cstdint>

#include "tools/zcheck/base/failure.hpp"

namespace zcheck {

CodeUnits CodeUnits::of(std::string_view start) {
  const auto zero_at = [&](std::size_t i) { return i < start.size() && start[i] == 0; };
  if (zero_at(0) && zero_at(1)) return {4, true};
  if (zero_at(2) && zero_at(3)) return {4, false};
  if (zero_at(0) || start.starts_with("\xfe\xff")) return {2, true};
  if (zero_at(1) || start.starts_with("\xff\xfe")) return {2, false};
  return {};
}

std::string CodeUnits::narrowed(std::string_view bytes) const {
  if (bytes.size() % width != 0) fail("the text is cut short inside a character");
  std::string text;
  for (; !bytes.empty(); bytes.remove_prefix(width)) {
    std::uint32_t unit = 0;
    for (std::size_t i = 0; i < width; ++i) {
      unit = unit << 8 | static_cast<unsigned char>(bytes[big_endian ? i : width - 1 - i]);
    }
    if (unit != 0xfeff) text += unit == 0xa0 ? ' ' : unit < 0x80 ? static_cast<char>(unit) : '?';
  }
  return text;
}

}  // namespace zcheck
