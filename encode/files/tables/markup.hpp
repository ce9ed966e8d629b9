#pragma once

#include <string>
#include <string_view>

namespace zsolve::tables {

struct PlainField {
  std::string text;
  bool bold = false;
  bool marked = false;
};

/// A field without the markup of Markdown, HTML and LaTeX and without footnote marks, in lower
/// case, with ASCII for its dashes and relations.
PlainField plain_field(std::string_view field);

/// Whether the text has rows of a LaTeX table.
bool is_latex(std::string_view text);

/// That text with each row on one line, one & for each column, and no comment beside a row.
std::string with_latex_rows_on_lines(std::string_view text);

}  // namespace zsolve::tables
