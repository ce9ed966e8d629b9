#include "bench/markup.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace zsolve::bench {

std::string render(const std::vector<Row>& rows) {
  std::vector<std::size_t> widths(rows[0].size(), 2);
  for (const Row& row : rows) {
    for (std::size_t k = 0; k < row.size(); ++k) widths[k] = std::max(widths[k], row[k].size());
  }
  std::string text;
  for (const Row& row : rows) {
    text += fmt::format("| {:<{}} |", row[0], widths[0]);
    for (std::size_t k = 1; k < widths.size(); ++k) {
      text += fmt::format(" {:>{}} |", k < row.size() ? row[k] : "-", widths[k]);
    }
    text += '\n';
    if (&row != &rows[0]) continue;
    for (std::size_t k = 0; k < widths.size(); ++k) {
      text += '|' + std::string(widths[k] + 1, '-') + (k == 0 ? '-' : ':');
    }
    text += "|\n";
  }
  return text + '\n';
}

std::string escape_xml(std::string_view text) {
  std::string escaped;
  for (const char c : text) {
    escaped += c == '&' ? "&amp;" : c == '<' ? "&lt;" : c == '>' ? "&gt;" : std::string(1, c);
  }
  return escaped;
}

}  // namespace zsolve::bench
