#include "tools/zsolve/report/results_picture.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <map>

#include "encode/cell_label.hpp"

namespace zsolve {
namespace {

constexpr int kTileWidth = 28;
constexpr int kTileHeight = 22;
constexpr int kPictureMargin = 12;
constexpr int kKeyWidth = 190;

struct Shade {
  const char* colour;
  const char* meaning;
};
constexpr Shade kSettledShade{"#dcefe1", "settled"};
constexpr Shade kClosedShade{"#6cc590", "settled; a gap in the sources"};
constexpr Shade kOpenShade{"#ffe3a3", "open: lower over upper bound"};
constexpr Shade kUncheckedShade{"#dbe0e7", "not accepted by both checkers"};
constexpr std::array kShades{kSettledShade, kClosedShade, kOpenShade, kUncheckedShade};

Shade shade_of(const ResultRow& row) {
  if (!row.accepted()) return kUncheckedShade;
  if (!row.settled()) return kOpenShade;
  return row.change == "closes" ? kClosedShade : kSettledShade;
}

std::string tile_box(int x, int y, const Shade& shade) {
  return fmt::format(R"(<rect x="{}" y="{}" width="{}" height="{}" fill="{}"/>)", x, y,
                     kTileWidth - 1, kTileHeight - 1, shade.colour);
}

std::string tile_number(int x, int baseline, std::optional<int> number, const char* style = "") {
  return fmt::format(R"(<text x="{}" y="{}"{}>{}</text>)", x + kTileWidth / 2, baseline, style,
                     number ? std::to_string(*number) : "?");
}

std::string left_text(int x, int baseline, const std::string& text, int size) {
  return fmt::format(R"(<text x="{}" y="{}" text-anchor="start" font-size="{}">{}</text>)", x,
                     baseline, size, text);
}

std::string tile(int x, int y, const ResultRow& row) {
  const std::string box = tile_box(x, y, shade_of(row));
  if (row.lower() == row.upper) return box + tile_number(x, y + 14, row.upper) + '\n';
  return box + tile_number(x, y + 9, row.lower()) + tile_number(x, y + 19, row.upper) + '\n';
}

// Numbers the sizes that occur from 1 on, so that a far cell does not stretch the grid.
std::map<int, int> places_of(const std::vector<const ResultRow*>& rows, int Problem::*side) {
  std::map<int, int> places;
  for (const ResultRow* row : rows) places[row->problem.canonical().*side] = 0;
  int next = 0;
  for (auto& [size, place] : places) place = ++next;
  return places;
}

}  // namespace

std::string results_picture(std::span<const ResultRow> rows) {
  std::map<Problem, std::vector<const ResultRow*>> by_minor;
  for (const ResultRow& row : rows) by_minor[row.problem.canonical().resized(0, 0)].push_back(&row);

  std::string body;
  int width = kPictureMargin;
  for (const Shade& shade : kShades) {
    body += tile_box(width, kPictureMargin, shade) +
            left_text(width + kTileWidth + 4, kPictureMargin + 14, shade.meaning, 10) + '\n';
    width += kKeyWidth;
  }
  int top = kPictureMargin + kTileHeight;
  constexpr const char* kHeading = R"( font-weight="bold")";
  for (const auto& [minor, cells] : by_minor) {
    top += 2 * kTileHeight;
    body += left_text(kPictureMargin, top - 6, function_name(minor) + ": m down, n across", 14);
    const std::map<int, int> down = places_of(cells, &Problem::m);
    const std::map<int, int> across = places_of(cells, &Problem::n);
    const auto x_of = [&](int n) { return kPictureMargin + across.at(n) * kTileWidth; };
    const auto y_of = [&](int m) { return top + down.at(m) * kTileHeight; };
    for (const auto& [n, place] : across) body += tile_number(x_of(n), top + 14, n, kHeading);
    for (const auto& [m, place] : down)
      body += tile_number(kPictureMargin, y_of(m) + 14, m, kHeading);
    for (const ResultRow* row : cells) {
      const Problem cell = row->problem.canonical();
      body += tile(x_of(cell.n), y_of(cell.m), *row);
    }
    width = std::max(width, x_of(across.rbegin()->first) + kTileWidth);
    top = y_of(down.rbegin()->first) + kTileHeight;
  }
  return fmt::format(
      R"(<svg xmlns="http://www.w3.org/2000/svg" width="{0}" height="{1}" viewBox="0 0 {0} {1}" )"
      R"(font-family="sans-serif" font-size="10" text-anchor="middle" fill="#1c2430">)"
      "\n"
      R"(<rect width="{0}" height="{1}" fill="#fff"/>)"
      "\n{2}</svg>\n",
      width + kPictureMargin, top + kPictureMargin, body);
}

}  // namespace zsolve
