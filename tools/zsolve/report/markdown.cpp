#include "tools/zsolve/report/markdown.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "encode/files/matrices/code.hpp"
#include "tools/zsolve/tables/cell_text.hpp"

namespace zsolve {
namespace {

std::string escaped(std::string_view text) {
  std::string result;
  for (const char letter : text) {
    if (std::string_view("\\`*_[]<>|&~$").find(letter) != std::string_view::npos) result += '\\';
    result += letter == '\n' || letter == '\r' ? ' ' : letter;
  }
  return result;
}

std::string check_text(const CellReport& cell) {
  if (!cell.check) return "not checked";
  if (!cell.check->holds) return "FAILED";
  return seconds_text(cell.check->seconds) + (cell.check->formal ? ", formally checked" : "");
}

std::string earlier_text(const CellReport& cell) {
  if (!cell.earlier) return "not in the compared table";
  std::string text = interval_text(cell.earlier->lower, cell.earlier->upper);
  if (!cell.earlier->source.empty()) text += " (" + cell.earlier->source + ")";
  return text;
}

std::string table_row(const CellReport& cell, bool compared) {
  const bool absent = cell.status() == CellStatus::kAbsent;
  std::string row = "|";
  const auto add_text = [&](const std::string& text) { row += " " + escaped(text) + " |"; };
  // Codes and commands hold nothing from the store but digits and base64.
  const auto add_code = [&](const std::string& text) {
    row += text.empty() ? "  |" : " `" + text + "` |";
  };
  add_text(cell_label(cell.problem));
  add_text(absent ? "not in the store" : cell.value());
  if (compared) {
    add_text(earlier_text(cell));
    add_text(cell.comparison);
  }
  add_text(cell.upper ? cell.upper->argument : "");
  add_text(absent ? "" : seconds_text(cell.seconds()));
  add_text(cell.proof_bytes() > 0 ? bytes_text(cell.proof_bytes()) : "");
  add_text(absent ? "" : check_text(cell));
  add_code(cell.reproduction("results"));
  add_code(cell.lower ? to_code(cell.lower->matrix) : "");
  return row + '\n';
}

}  // namespace

std::string markdown_report(std::span<const CellReport> cells, bool compared) {
  std::string text = fmt::format(
      "| cell | value |{} argument | solving time | certificate | check time | command | witness "
      "|\n"
      "|---|--:|{}---|--:|--:|--:|---|---|\n",
      compared ? " earlier bounds (source) | change |" : "", compared ? "---|---|" : "");
  for (const CellReport& cell : cells) text += table_row(cell, compared);
  text +=
      "\nTimes and sizes are those of the cell itself, without the smaller cells that it rests "
      "on.\n";
  if (std::ranges::any_of(cells, &CellReport::conditional)) {
    text += "An asterisk marks an upper bound that rests on a table of assumed bounds, TABLE.\n";
  }
  if (text.find(" WITNESS ") != std::string::npos) {
    text += "WITNESS is a file with the code of a matrix that was found elsewhere.\n";
  }
  return text;
}

}  // namespace zsolve
