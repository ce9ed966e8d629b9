#pragma once

#include <string>
#include <string_view>

namespace zsolve::html {

/// `text` as it must be written in an element or a quoted attribute.
inline std::string escaped(std::string_view text) {
  std::string result;
  for (const char letter : text) {
    if (std::string_view("&<>\"'").find(letter) == std::string_view::npos) {
      result += letter;
    } else {
      result += "&#" + std::to_string(letter) + ';';
    }
  }
  return result;
}

/// The page's style sheet.
std::string_view style();

}  // namespace zsolve::html
