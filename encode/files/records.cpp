#include "encode/files/records.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <limits>

#include "encode/files/text_input.hpp"
#include "solver/error.hpp"

namespace zsolve {
namespace {

constexpr std::size_t kUsualFields = 8;
constexpr std::size_t kMaxFields = 1000;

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

}  // namespace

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

Fields take_whole_record(std::string_view& text, char separator) {
  std::optional<Fields> fields = take_record(text, separator);
  if (!fields) throw Error(fmt::format("an unclosed quote, or over {} fields", kMaxFields));
  return std::move(*fields);
}

void check_width(Fields& fields, std::size_t columns, char separator) {
  if (fields.size() == 1) throw Error("the fields are not separated as those of the header");
  while (fields.size() > columns && fields.back().empty()) fields.pop_back();
  // Between blanks an empty field cannot be seen, so a short row could mean any column.
  const bool unclear =
      separator == ' ' && (fields.size() < columns || std::ranges::count(fields, "") > 0);
  if (fields.size() > columns || unclear) {
    throw Error(fmt::format("{} fields under {} column names{}", fields.size(), columns,
                            separator == ' ' ? " (write - for an empty field)" : ""));
  }
}

// Spreadsheets put quotes around a comment that holds the separator, and write errors with a #.
bool is_comment_line(std::string_view line) {
  line = trim(line);
  for (const char* error : {"#N/A", "#REF!", "#VALUE!", "#DIV/0!", "#NAME?", "#NUM!", "#NULL!"}) {
    if (line.starts_with(error)) return false;
  }
  return line.starts_with('#') || line.starts_with("\"#");
}

bool is_rule_line(std::string_view line) {
  return line.find_first_not_of(" \t,;|\"-:`=+") == std::string_view::npos;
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

bool is_missing_value(std::string_view field) {
  constexpr std::string_view kMarks[] = {"", "-", "?", "na", "n/a", "#n/a", "nan", "null", "none"};
  return std::ranges::count(kMarks, lower_case(field)) > 0;
}

void fail_number(std::string_view field, std::string_view name) {
  constexpr std::size_t kShown = 40;
  std::string shown(field.substr(0, kShown));
  std::ranges::replace_if(
      shown, [](unsigned char letter) { return letter < ' '; }, ' ');
  throw Error(
      fmt::format("{} is '{}'; expected a whole number in plain digits, below 2^31", name, shown));
}

std::optional<int> number_in(std::string_view field, std::string_view name) {
  const std::optional<int> value = whole_number(field);
  if (!value && !is_missing_value(field)) fail_number(field, name);
  return value;
}

}  // namespace zsolve
