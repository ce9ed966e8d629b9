#include "encode/files/tables/markup.hpp"

#include <algorithm>
#include <cctype>
#include <charconv>
#include <utility>

#include "encode/files/text_input.hpp"

namespace zsolve::tables {
namespace {

constexpr auto kEnd = std::string_view::npos;

bool is_among(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::ranges::find(words, word) != words.end();
}

std::string_view take_command_name(std::string_view& text) {
  const auto is_letter = [](unsigned char letter) { return std::isalpha(letter) != 0; };
  const std::size_t letters = std::ranges::find_if_not(text, is_letter) - text.begin();
  const std::string_view name = text.substr(0, std::max<std::size_t>(letters, 1));
  text.remove_prefix(name.size());
  return name;
}

bool drop_group(std::string_view& text, char open, char close) {
  if (!text.starts_with(open)) return false;
  int depth = 0;
  do {
    depth += text[0] == open ? 1 : text[0] == close ? -1 : 0;
    text.remove_prefix(1);
  } while (depth > 0 && !text.empty());
  return true;
}

class MarkupRemover {
 public:
  explicit MarkupRemover(std::string_view field) : rest_(field) {}

  PlainField run() && {
    while (!rest_.empty()) {
      if (!take_sign() && !take_emphasis() && !take_bracketed()) take_letter();
    }
    plain_.text = lower_case(trim(plain_.text));
    return std::move(plain_);
  }

 private:
  bool take(std::string_view start) {
    if (!rest_.starts_with(start)) return false;
    rest_.remove_prefix(start.size());
    return true;
  }

  bool after_number() const {
    const std::string_view text = trim(plain_.text);
    return !text.empty() && text.find_first_of("0123456789?", text.size() - 1) != kEnd &&
           std::isalpha(static_cast<unsigned char>(text[0])) == 0;
  }

  bool take_sign() {
    constexpr std::pair<std::string_view, std::string_view> kSigns[] = {
        {"–", "-"},      {"—", "-"},     {"−", "-"},    {"‐", "-"},    {"‑", "-"},
        {"--", "-"},     {"≥", ">="},    {"⩾", ">="},   {"≤", "<="},   {"⩽", "<="},
        {"&ge;", ">="},  {"&le;", "<="}, {"&gt;", ">"}, {"&lt;", "<"}, {"&ndash;", "-"},
        {"&nbsp;", " "}, {"…", ".."},    {"~", " "},    {"<br>", "/"}, {"\u2009", " "}};
    for (const auto& [sign, plain] : kSigns) {
      if (!take(sign)) continue;
      if (plain == "-") take("-");
      plain_.text += plain;
      return true;
    }
    return false;
  }

  bool take_emphasis() {
    for (const std::string_view bold : {"**", "__", "<b>", "</b>", "<strong>", "</strong>"}) {
      if (!take(bold)) continue;
      // After a plain number, two stars are a footnote.
      (plain_.bold || !after_number() ? plain_.bold : plain_.marked) = true;
      return true;
    }
    for (const std::string_view mark :
         {"*", "†", "‡", "§", "¹", "²", "³", "<i>", "</i>", "<em>", "</em>", "<u>", "</u>"}) {
      if (take(mark)) return plain_.marked = true;
    }
    return false;
  }

  // Footnotes, and the options of a cell in TikZ.
  bool take_bracketed() {
    const std::string_view close = take("<sup>")                 ? "</sup>"
                                   : take("|[")                  ? "]|"
                                   : after_number() && take("[") ? "]"
                                                                 : "";
    if (close.empty()) return false;
    rest_.remove_prefix(std::min(rest_.find(close), rest_.size()));
    take(close);
    return plain_.marked = true;
  }

  void take_letter() {
    const char letter = rest_[0];
    rest_.remove_prefix(1);
    if (letter == '\\') {
      take_command();
    } else if (letter == '^' || letter == '_') {
      plain_.marked = true;
      if (after_number()) drop_script();
    } else if (std::string_view("${}`").find(letter) == kEnd) {
      plain_.text += letter;
    }
  }

  void drop_script() {
    if (take("\\"))
      take_command_name(rest_);
    else if (!rest_.empty() && rest_[0] != '{')
      return rest_.remove_prefix(1);
    drop_group(rest_, '{', '}');
  }

  void drop_arguments(int count) {
    while (drop_group(rest_, '[', ']') || drop_group(rest_, '(', ')') ||
           (count-- > 0 && drop_group(rest_, '{', '}'))) {
    }
  }

  void take_command() {
    constexpr int kAll = 9;
    const std::string_view name = take_command_name(rest_);
    if (is_among(name, {"textbf", "mathbf", "bf", "bfseries", "boldsymbol", "bm", "boldmath"})) {
      plain_.bold = true;
    } else if (is_among(name, {"ge", "geq", "geqslant", "le", "leq", "leqslant"})) {
      plain_.text += name[0] == 'g' ? ">=" : "<=";
    } else if (is_among(name, {"begin", "end", "cline", "cmidrule", "hhline", "label", "noalign",
                               "rule", "hspace", "phantom", "hphantom", "matrix"})) {
      drop_arguments(name == "matrix" ? 0 : name == "begin" ? kAll : name == "rule" ? 2 : 1);
    } else if (is_among(name, {"multicolumn", "multirow"})) {
      drop_arguments(2);
    } else if (is_among(name, {"cellcolor", "rowcolor", "color", "textcolor", "colorbox", "cite",
                               "footnote", "tnote", "textsuperscript", "textsubscript"})) {
      drop_arguments(1);
      plain_.marked = true;
    } else if (is_among(name, {"diagbox", "backslashbox", "slashbox"})) {
      drop_arguments(0);
      if (const std::size_t middle = rest_.find("}{"); middle != kEnd) {
        plain_.text.append(rest_.substr(0, middle)) += '/';
        rest_.remove_prefix(middle);
      }
    } else if (is_among(name,
                        {"backslash", "setminus", "textbackslash", "\\", "n", "m", "N", "M"})) {
      plain_.text += '/';  // The corner of a grid, such as m\n.
      if (name.size() == 1 && name != "\\") plain_.text += name;
    } else if (is_among(name, {"dots", "ldots", "cdots"})) {
      plain_.text += "..";
    } else if (is_among(name, {"<", ">", "[", "]", "-"})) {
      plain_.text += name;
    } else if (is_among(name, {" ", ",", ";", "quad"})) {
      plain_.text += ' ';
    } else if (!is_among(name, {"hline", "toprule", "midrule", "bottomrule", "mathrm", "text"})) {
      plain_.marked = true;
    }
  }

  std::string_view rest_;
  PlainField plain_;
};

// Rewrites the text line by line. The line ends inside a row are put after it, so that the rows
// keep their numbers.
class RowJoiner {
 public:
  void add(std::string_view line, std::string_view next) {
    const std::string_view code = without_remark(line);
    const bool has_cells = code.find('&') != kEnd || trim(next).starts_with('&');
    if (trim(code).starts_with("\\end") || trim(code).starts_with('}')) end_row();
    if (in_row_ || has_cells) {
      add_cells(code);
    } else {
      text += trim(line).starts_with('%') ? "#" + std::string(line) : std::string(line);
    }
    ++line_ends_;
    if (in_row_) text += ' ';
    // A sentence with an & is no row, and must not swallow the text below it.
    if (!in_row_ || trim(line).empty()) end_row();
  }

  std::string text;

 private:
  static std::string_view without_remark(std::string_view line) {
    for (std::size_t at = 0; at < line.size(); at += line[at] == '\\' ? 2 : 1) {
      if (line[at] == '%') return line.substr(0, at);
    }
    return line;
  }

  void end_row() {
    in_row_ = false;
    spanned_ = 0;
    for (; line_ends_ > 0; --line_ends_) text += '\n';
  }

  void add_cells(std::string_view code) {
    constexpr std::string_view kSpan = "\\multicolumn{";
    constexpr int kMostSpanned = 100;
    int depth = 0;
    for (bool after_cell = in_row_; !code.empty();) {
      if (code.starts_with(kSpan))
        std::from_chars(code.begin() + kSpan.size(), code.end(), spanned_);
      const std::string_view part = code.substr(0, code[0] == '\\' ? 2 : 1);
      code.remove_prefix(part.size());
      depth += part == "{" ? 1 : part == "}" ? -1 : 0;
      if (part == "&") {
        text.append(std::clamp(std::exchange(spanned_, 0), 1, kMostSpanned), '&');
        in_row_ = after_cell = true;
        depth = 0;
      } else if (part == "\\\\" && depth > 0 && after_cell) {
        text += '/';  // Two bounds, one above the other.
      } else if (part == "\\\\") {
        drop_group(code, '[', ']');
        // The row's own line end is written now, and so is not due again.
        line_ends_ = std::max(line_ends_, 0) + 1;
        end_row();
        line_ends_ = -1;
      } else {
        text += part == "\\&" ? "+" : part;
        in_row_ = in_row_ || (!after_cell && part != " " && part != "\t");
      }
    }
  }

  bool in_row_ = false;
  int line_ends_ = 0;  // Read but not yet written.
  int spanned_ = 0;
};

}  // namespace

PlainField plain_field(std::string_view field) {
  constexpr std::size_t kLongestField = 1000;
  if (field.find_first_not_of("0123456789") == kEnd) return {std::string(field)};
  return MarkupRemover(field.substr(0, kLongestField)).run();
}

bool is_latex(std::string_view text) {
  if (text.find('&') == kEnd) return false;
  return text.find("\\begin{") != kEnd ||
         std::ranges::any_of(split_lines(text), [](std::string_view line) {
           return line.find("\\\\", line.rfind('&')) != kEnd;
         });
}

std::string with_latex_rows_on_lines(std::string_view text) {
  const std::vector<std::string_view> lines = split_lines(text);
  RowJoiner joiner;
  for (std::size_t at = 0; at < lines.size(); ++at) {
    joiner.add(lines[at], at + 1 < lines.size() ? lines[at + 1] : "");
  }
  return std::move(joiner.text);
}

}  // namespace zsolve::tables
