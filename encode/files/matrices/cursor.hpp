#pragma once

#include <algorithm>
#include <string_view>

namespace zsolve::formats {

/// The unread part of a text, and the number of the line on which it starts.
struct Cursor {
  std::string_view rest;
  int line = 1;

  std::string_view rest_of_line() const { return rest.substr(0, rest.find('\n')); }

  std::string_view take(std::size_t count) {
    const std::string_view taken = rest.substr(0, count);
    line += static_cast<int>(std::ranges::count(taken, '\n'));
    rest.remove_prefix(taken.size());
    return taken;
  }

  void skip(std::string_view letters) { take(rest.find_first_not_of(letters)); }
};

}  // namespace zsolve::formats
