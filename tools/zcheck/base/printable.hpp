#pragma once

#include <algorithm>
#include <string>

namespace zcheck {

/// Names and messages may quote a damaged file, whose bytes must not steer the terminal.
inline std::string printable(std::string text) {
  std::replace_if(
      text.begin(), text.end(), [](unsigned char c) { return c < ' '; }, '?');
  return text;
}

}  // namespace zcheck
