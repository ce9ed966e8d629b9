#include "encode/files/tables/scanner.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "encode/files/tables/columns.hpp"
#include "encode/files/tables/grid.hpp"
#include "encode/files/tables/legend.hpp"
#include "encode/files/tables/markup.hpp"
#include "encode/files/tables/stated.hpp"
#include "encode/files/text_input.hpp"
#include "solver/error.hpp"

namespace zsolve::tables {
namespace {

constexpr std::size_t kMaxTextLines = 20'000;
constexpr std::size_t kMaxItems = 2'000'000;
constexpr std::size_t kLongestHeader = 20'000;

// Between blanks, bars are only drawn.
void drop_bars(Fields& fields, char separator) {
  if (separator == ' ')
    std::erase_if(fields, [](const auto& field) { return field.empty() || field == "|"; });
}

// A separator between brackets, as in m,n,z(m,n), is part of the name.
Fields header_fields(std::string_view line, char separator) {
  Fields fields;
  bool open = false;
  for (std::string& field : take_record(line, separator).value_or(Fields())) {
    if (open) {
      (fields.back() += separator) += field;
    } else {
      fields.push_back(std::move(field));
    }
    const std::string& name = fields.back();
    open = (name.starts_with('z') || name.starts_with('Z') || name.starts_with("k_")) &&
           std::ranges::count(name, '(') + std::ranges::count(name, '{') >
               std::ranges::count(name, ')') + std::ranges::count(name, '}');
  }
  drop_bars(fields, separator);
  return fields;
}

bool is_mostly_numeric(const Fields& fields, std::ptrdiff_t least) {
  const auto numbers = std::ranges::count_if(fields, is_numeric);
  return numbers >= least && 2 * numbers > std::ssize(fields) - std::ranges::count(fields, "");
}

class TableScanner {
 public:
  // NumPy and gnuplot write the header as a comment.
  TableScanner(std::string_view text, std::string_view separators, bool headers_in_comments)
      : rest_(text), separators_(separators), headers_in_comments_(headers_in_comments) {}

  Document scan() && {
    for (; !rest_.empty(); rest_.remove_prefix(rest_.empty() ? 0 : 1)) {
      const std::string_view before = rest_;
      try {
        scan_line();
      } catch (const Error& error) {
        throw Error(fmt::format("line {}: {}", line_, error.what()));
      }
      line_ += 1 + static_cast<int>(std::count(before.begin(), rest_.begin(), '\n'));
    }
    document_.closing_text = std::move(text_);
    return std::move(document_);
  }

 private:
  void scan_line() {
    const std::string_view line = rest_.substr(0, rest_.find('\n'));
    if (is_rule_line(line)) {
      gap_ = gap_ || line.find('-') == std::string_view::npos;
    } else if (is_comment_line(line)) {
      const std::size_t start = std::min(line.find_first_not_of("\"# \t"), line.size());
      if (!headers_in_comments_ || !scan_header(line.substr(start))) add_text(line);
    } else if (scan_row(line, true) || (!scan_header(line) && scan_row(line, false))) {
      return;
    } else if (header_line_ != line_) {
      add_text(line);
    }
    rest_.remove_prefix(line.size());
  }

  void add_text(std::string_view line) {
    if (separators_ == "&" && line.find("table") == std::string_view::npos &&
        plain_field(line).text.empty())
      return;
    if (++text_lines_ > kMaxTextLines) {
      throw Error(fmt::format("over {} lines are not part of a table", kMaxTextLines));
    }
    text_.emplace_back(line);
    gap_ = true;
    const bool ends_float = line.find("\\end{table") != std::string_view::npos;
    if (line.find("\\begin{table") != std::string_view::npos)
      float_start_ = document_.sections.size();
    if (ends_float && float_start_ < document_.sections.size()) {
      // A caption belongs to the table in its float, even from below.
      std::vector<std::string>& caption = document_.sections[float_start_].text;
      caption.insert(caption.end(), text_.begin(), text_.end());
      text_.clear();
    }
    if (ends_float || is_own_legend(line) || line.find("\\end{") != std::string_view::npos) close();
  }

  void close() {
    columns_.reset();
    grid_.reset();
  }

  bool may_start(const Grid& grid) const {
    if (grid.is_certain() || (!columns_ && !grid_)) return true;
    return grid_ && gap_ && grid.is_laid_out_like(*grid_);
  }

  bool scan_header(std::string_view line) {
    if (line.size() > kLongestHeader) return false;
    for (const char separator : separators_) {
      if (line.find(separator) == std::string_view::npos) continue;
      const Fields fields = header_fields(line, separator);
      if (fields.size() < 2) continue;
      std::optional<Grid> grid = Grid::headed(fields, line, separator);
      if (grid && !may_start(*grid)) grid.reset();
      std::optional<Columns> columns = grid ? std::nullopt : Columns::named(fields);
      // A title may well have the words m and n.
      if (columns && separator == ' ' && columns->known() < 5 &&
          3 * columns->known() <= 2 * fields.size())
        columns.reset();
      if (!grid && !columns) continue;
      if (!has_rows_ && !header_text_.empty()) text_.push_back(header_text_);
      document_.lists_cells |= columns.has_value();
      document_.has_bounds |= columns && columns->has_bounds();
      grid_ = std::move(grid);
      columns_ = std::move(columns);
      separator_ = separator;
      header_line_ = line_;
      header_text_ = line;
      has_rows_ = gap_ = false;
      return true;
    }
    return false;
  }

  // A row with a slip in it counts, so that it is reported rather than skipped.
  bool is_row(const Fields& fields, std::string_view line) {
    const auto filled = std::ssize(fields) - std::ranges::count(fields, "");
    const auto is_word = [](const std::string& field) {
      return field.find(' ') == std::string::npos;
    };
    const auto is_short = [](const std::string& field) {
      return field.size() < 2 || is_numeric(field);
    };
    if (grid_ && !has_rows_ && !grid_->is_certain() && !grid_->labels(fields)) {
      if (filled > 1) close();  // Its header was a row of some other table.
      return false;
    }
    if (columns_ && columns_->names_cell(fields)) return true;
    if (separator_ == ' ') {
      return is_mostly_numeric(fields, 2) ||
             (filled > 1 && std::ranges::all_of(fields, is_short)) ||
             (columns_ && fields.size() == columns_->width() &&
              std::ranges::count_if(fields, is_numeric) > 1) ||
             (grid_ && filled > 1 && !gap_ && grid_->labels(fields) && fields.size() < 4);
    }
    if (std::ranges::count_if(fields, is_numeric) > 1 ||
        (grid_ && fields.size() > 1 && grid_->labels(fields)))
      return true;
    if (filled > 1 && gap_ && (separator_ == '|' || separator_ == '&')) {
      close();  // The header of a table about something else.
      return false;
    }
    if (filled > 1 && std::ranges::all_of(fields, is_word)) return true;
    if (fields.size() > 1 || separator_ == '&') return false;
    for (const char separator : separators_) {
      if (is_mostly_numeric(header_fields(line, separator), 3)) {
        throw Error("the fields are not separated as those of the header");
      }
    }
    return false;
  }

  // `surely` asks only for a row that cannot be a header, which spares most rows that test.
  bool scan_row(std::string_view line, bool surely) {
    if (!columns_ && !grid_) return false;
    if (surely && (!columns_ || line[0] < '0' || line[0] > '9')) return false;
    std::string_view rest = rest_;
    Fields fields = take_whole_record(rest, separator_);
    drop_bars(fields, separator_);
    const bool plain = columns_ && separator_ != ' ' && fields.size() > 1 &&
                       whole_number(fields[0]) && whole_number(fields[1]);
    if (!plain && !is_row(fields, line)) return false;
    if (!has_rows_ || !text_.empty()) document_.sections.push_back({std::exchange(text_, {}), {}});
    std::vector<Item>& items = document_.sections.back().items;
    const std::size_t old_count = items.size();
    if (grid_) {
      grid_->read(std::move(fields), line, items);
      document_.lists_cells = document_.has_bounds = true;
    } else {
      check_width(fields, columns_->width(), separator_);
      columns_->read(fields, items);
    }
    for (std::size_t at = old_count; at < items.size(); ++at) items[at].line = line_;
    items_ += items.size() - old_count;
    if (items_ > kMaxItems)
      throw Error(fmt::format("more than the limit of {} entries", kMaxItems));
    has_rows_ = true;
    gap_ = false;
    rest_ = rest;
    return true;
  }

  std::string_view rest_;
  std::string_view separators_;
  bool headers_in_comments_;
  int line_ = 1;
  Document document_;
  std::vector<std::string> text_;  // Since the last row.
  std::size_t text_lines_ = 0;
  std::size_t items_ = 0;
  std::size_t float_start_ = SIZE_MAX;  // The first section in this table environment of LaTeX.

  // The table that is open: one of the two, or none.
  std::optional<Columns> columns_;
  std::optional<Grid> grid_;
  char separator_ = ' ';
  int header_line_ = 0;
  std::string header_text_;  // It was a title after all if no row follows.
  bool has_rows_ = false;
  bool gap_ = false;  // Text or an empty line has come since its last line.
};

std::optional<Item> read_term(std::string_view line) {
  for (const char separator : {' ', ',', ';'}) {
    Fields fields = header_fields(line.substr(0, line.find('#')), separator);
    std::erase(fields, "");
    if (fields.size() != 2 || !whole_number(fields[0]) || !whole_number(fields[1])) continue;
    Item item;
    item.n = whole_number(fields[0]).value_or(0);
    item.stated.lone = whole_number(fields[1]);
    item.is_term = true;
    return item;
  }
  return std::nullopt;
}

// A file in which `read` knows each line that counts. With `strict`, every line that starts with a
// digit must.
Document scan_single_lines(std::string_view text, std::optional<Item> (*read)(std::string_view),
                           bool strict) {
  Section section;
  int number = 0;
  for (std::size_t start = 0; start < text.size() && section.items.size() <= kMaxItems;) {
    const std::size_t end = std::min(text.find('\n', start), text.size());
    const std::string_view line = trim(text.substr(start, end - start));
    start = end + 1;
    ++number;
    if (std::optional<Item> item = is_comment_line(line) ? std::nullopt : read(line)) {
      item->line = number;
      section.items.push_back(std::move(*item));
    } else if (strict && !line.empty() && line[0] >= '0' && line[0] <= '9' &&
               is_numeric(line.substr(0, 4))) {
      if (section.items.size() < 2) return {};
      throw Error(
          fmt::format("line {}: expected an index and a term, as in the lines above", number));
    } else if (!line.empty()) {
      if (section.text.size() == kMaxTextLines) return {};
      section.text.emplace_back(line);
    }
  }
  if (section.items.size() > kMaxItems)
    throw Error(fmt::format("more than the limit of {} entries", kMaxItems));
  const bool found = !section.items.empty();
  return {{std::move(section)}, {}, found, found};
}

// A b-file has no header, and its first line may pass for that of a grid.
bool starts_as_b_file(std::string_view text) {
  for (std::size_t end = 0; !text.empty(); text.remove_prefix(std::min(end + 1, text.size()))) {
    end = std::min(text.find('\n'), text.size());
    const std::string_view line = text.substr(0, end);
    if (!is_comment_line(line) && !is_rule_line(line))
      return line.find_first_of("0123456789") == 0 && read_term(line);
  }
  return false;
}

}  // namespace

Document scan_lines(std::string_view text) {
  constexpr std::string_view kSeparators = "\t,;| ";
  Document document;
  if (is_latex(text)) document = TableScanner(with_latex_rows_on_lines(text), "&", false).scan();
  if (!document.lists_cells && starts_as_b_file(text))
    document = scan_single_lines(text, read_term, true);
  if (!document.lists_cells) document = TableScanner(text, kSeparators, false).scan();
  if (!document.lists_cells) document = scan_single_lines(text, read_statement, false);
  if (!document.lists_cells) document = scan_single_lines(text, read_term, true);
  if (!document.lists_cells) {
    document = TableScanner(text, kSeparators, true).scan();
    if (document.sections.empty()) return {};
  }
  return document;
}

}  // namespace zsolve::tables
