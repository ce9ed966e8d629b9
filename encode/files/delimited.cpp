#include "encode/files/delimited.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <charconv>
#include <cmath>
#include <limits>

#include "encode/files/text_input.hpp"
#include "solver/error.hpp"

namespace zsolve {
namespace {

using Fields = std::vector<std::string>;

constexpr std::size_t kUsualFields = 8;
constexpr std::size_t kMaxFields = 1000;
constexpr std::size_t kMaxLinesAboveHeader = 1000;

std::string lower_case(std::string_view text) {
  std::string result(text);
  for (char& c : result) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  return result;
}

bool contains(const Fields& fields, std::string_view name) {
  return std::find(fields.begin(), fields.end(), name) != fields.end();
}

std::string_view first_line(std::string_view text) {
  return text.substr(0, text.find('\n'));
}

// Takes a quoted field from the front of `text`. None if the quote is never closed.
std::optional<std::string> take_quoted(std::string_view& text) {
  std::string field;
  do {
    const std::size_t close = text.find('"', 1);
    if (close == std::string_view::npos) return std::nullopt;
    field += text.substr(1, close - 1);
    text.remove_prefix(close + 1);
    if (text.starts_with('"')) field += '"';
  } while (text.starts_with('"'));
  return field;
}

template <class Test>
std::string_view take_while(std::string_view& text, const Test& test) {
  const std::string_view taken(text.begin(), std::find_if_not(text.begin(), text.end(), test));
  text.remove_prefix(taken.size());
  return taken;
}

// Takes one record from the front of `text`, up to its line end. The separator ' ' stands for any
// run of blanks and tabs. None if a quote is never closed or there are too many fields.
std::optional<Fields> take_record(std::string_view& text, char separator) {
  const auto is_padding = [=](char c) { return c == ' ' || (c == '\t' && separator != '\t'); };
  const auto is_inside = [=](char c) {
    return c != separator && c != '\n' && (c != '\t' || separator != ' ');
  };
  Fields fields;
  fields.reserve(kUsualFields);
  while (fields.size() < kMaxFields) {
    take_while(text, is_padding);
    if (text.starts_with('"')) {
      std::optional<std::string> quoted = take_quoted(text);
      if (!quoted) break;
      fields.emplace_back(trim(quoted->append(take_while(text, is_inside))));
    } else {
      fields.emplace_back(trim(take_while(text, is_inside)));
    }
    if (text.empty() || text.front() == '\n') return fields;
    text.remove_prefix(1);
  }
  return std::nullopt;
}

struct Header {
  Fields names;
  char separator = '\t';
};

std::optional<Header> parse_header(std::string_view line, char separator) {
  std::optional<Fields> names = take_record(line, separator);
  if (!names) return std::nullopt;
  for (std::string& name : *names) name = lower_case(name);
  while (separator == ' ' && !names->empty() && names->back().empty()) names->pop_back();
  return Header{*names, separator};
}

std::optional<Header> find_header(std::string_view line, const Fields& required) {
  for (const char separator : {'\t', ',', ';', '|', ' '}) {
    std::optional<Header> header = parse_header(line, separator);
    const auto is_named = [&](const std::string& name) { return contains(header->names, name); };
    if (header && std::all_of(required.begin(), required.end(), is_named)) return header;
  }
  return std::nullopt;
}

// Spreadsheets put quotes around a comment that holds the separator, and write errors with a #.
bool is_comment(std::string_view line) {
  line = trim(line);
  for (const char* error : {"#N/A", "#REF!", "#VALUE!", "#DIV/0!", "#NAME?", "#NUM!", "#NULL!"}) {
    if (line.starts_with(error)) return false;
  }
  return line.starts_with('#') || line.starts_with("\"#");
}

// Also the rules and fences of Markdown.
bool is_empty(std::string_view line) {
  return line.find_first_not_of(" \t,;|\"-:`") == std::string_view::npos;
}

// pandas writes 12.0 in a column with gaps, and NumPy 1.2e+01. But 12.000 may mean twelve thousand.
std::optional<int> whole_number(std::string_view field) {
  if (field.starts_with('+')) field.remove_prefix(1);
  int plain = -1;
  if (std::from_chars(field.begin(), field.end(), plain).ptr == field.end() && plain >= 0) {
    return plain;
  }
  const bool scientific = field.find_first_of("eE") != std::string_view::npos;
  for (const std::string_view zeros : {".0", ".00", ",0", ",00"}) {
    if (field.ends_with(zeros)) field.remove_suffix(zeros.size());
  }
  if (!scientific && field.find('.') != std::string_view::npos) return std::nullopt;
  double value = -1;
  const char* end = std::from_chars(field.begin(), field.end(), value).ptr;
  const bool fits = value >= 0 && value <= std::numeric_limits<int>::max();
  if (end != field.end() || !fits || value != std::floor(value)) return std::nullopt;
  return static_cast<int>(value);
}

void check_width(Fields& fields, const Header& header) {
  const std::size_t columns = header.names.size();
  const auto is_filler = [](const std::string& field) { return field.empty(); };
  while (fields.size() > columns && is_filler(fields.back())) fields.pop_back();
  // Between blanks an empty field cannot be seen, so a short row could mean any column.
  if (fields.size() > columns || (header.separator == ' ' && contains(fields, "")) ||
      (header.separator == ' ' && fields.size() < columns)) {
    throw Error(fmt::format("{} fields under {} column names{}", fields.size(), columns,
                            header.separator == ' ' ? " (write - for an empty field)" : ""));
  }
}

void read_row(std::string_view& text, const Header& header,
              const std::function<void(const DelimitedRow&)>& visit) {
  std::optional<Fields> fields = take_record(text, header.separator);
  if (!fields) throw Error(fmt::format("an unclosed quote, or over {} fields", kMaxFields));
  if (fields->size() == 1) throw Error("the fields are not separated as those of the header");
  check_width(*fields, header);
  visit(DelimitedRow(header.names, *fields));
}

}  // namespace

std::string_view DelimitedRow::text(std::string_view column) const {
  const auto name = std::find(header_.begin(), header_.end(), column);
  if (name == header_.end()) return {};
  if (std::find(name + 1, header_.end(), column) != header_.end()) {
    throw Error(fmt::format("the header has two columns named {}", column));
  }
  const std::size_t index = name - header_.begin();
  return index < fields_.size() ? std::string_view(fields_[index]) : std::string_view();
}

std::optional<int> DelimitedRow::optional_number(std::string_view column) const {
  const std::string_view field = text(column);
  if (field.empty()) return std::nullopt;
  if (const std::optional<int> value = whole_number(field)) return value;
  if (contains({"-", "?", "na", "n/a", "#n/a", "nan", "null", "none"}, lower_case(field))) {
    return std::nullopt;
  }
  constexpr std::size_t kShown = 40;
  throw Error(fmt::format("{} is '{}'; expected a whole number in plain digits, below 2^31", column,
                          field.substr(0, kShown)));
}

int DelimitedRow::number(std::string_view column) const {
  const std::optional<int> value = optional_number(column);
  if (!value) throw Error(fmt::format("{} is missing", column));
  return *value;
}

void for_each_delimited_row(std::string_view text, const std::vector<std::string>& required,
                            const std::function<void(const DelimitedRow&)>& visit) {
  std::optional<Header> header;
  for (std::size_t line_number = 1; !text.empty();) {
    const std::string_view before = text;
    const std::string_view line = first_line(text);
    if (is_comment(line) || is_empty(line)) {
      text.remove_prefix(line.size());
    } else if (!header || (trim(line).find_first_of("0123456789") == std::string_view::npos &&
                           find_header(line, required))) {
      if (!header && line_number > kMaxLinesAboveHeader) break;
      header = find_header(line, required);  // A later header starts a table that was appended.
      text.remove_prefix(line.size());
    } else {
      try {
        read_row(text, *header, visit);
      } catch (const Error& error) {
        throw Error(fmt::format("line {}: {}", line_number, error.what()));
      }
    }
    text.remove_prefix(text.empty() ? 0 : 1);
    line_number += std::count(before.begin(), before.end() - text.size(), '\n');
  }
  if (!header) {
    throw Error(fmt::format("no header line names the columns {}", fmt::join(required, ", ")));
  }
}

}  // namespace zsolve
