#include "encode/files/tables/stated.hpp"

#include <algorithm>
#include <cctype>
#include <climits>

#include "encode/files/records.hpp"
#include "encode/files/tables/markup.hpp"
#include "encode/files/text_input.hpp"

namespace zsolve::tables {
namespace {

bool take_start(std::string_view& text, std::string_view start) {
  if (!text.starts_with(start)) return false;
  text = trim(text.substr(start.size()));
  return true;
}

// Reads ">= 67" and the like into `stated`. `mirrored` is for a relation that stands left of z.
bool add_relation(std::string_view relation, int value, bool mirrored, Stated& stated) {
  const bool strict = relation.size() == 1;
  if (relation == "=") {
    stated.lower = stated.upper = value;
  } else if (relation.starts_with('>') != mirrored) {
    if (value == INT_MAX) return false;
    stated.lower = value + (strict ? 1 : 0);
  } else {
    stated.upper = value - (strict ? 1 : 0);
  }
  return stated.upper.value_or(0) >= 0;
}

std::string_view take_relation(std::string_view& text) {
  for (const std::string_view relation : {">=", "<=", ">", "<", "="}) {
    if (take_start(text, relation)) return relation;
  }
  return {};
}

bool read_interval(std::string_view text, Stated& stated) {
  const bool bracketed = text.starts_with('[') && text.ends_with(']');
  if (bracketed) text = text.substr(1, text.size() - 2);
  // Without brackets, a comma may be a decimal or a thousands separator.
  for (const std::string_view mark : {"..", "-", "/", " to ", bracketed ? "," : "-"}) {
    const std::size_t at = text.find(mark);
    if (at == std::string_view::npos) continue;
    const std::string_view left = trim(text.substr(0, at));
    const std::string_view right = trim(text.substr(at + mark.size()));
    stated.lower = whole_number(left);
    stated.upper = whole_number(right);
    return (stated.lower || left == "?") && (stated.upper || is_missing_value(right));
  }
  return false;
}

bool read_bounds(std::string_view text, Stated& stated) {
  if (const std::string_view relation = take_relation(text); !relation.empty()) {
    const std::optional<int> value = whole_number(text);
    return value && add_relation(relation, *value, false, stated);
  }
  if (text.ends_with('+')) {
    stated.lower = whole_number(text.substr(0, text.size() - 1));
    return stated.lower.has_value();
  }
  stated.lone = whole_number(text);
  return stated.lone || read_interval(text, stated);
}

std::optional<int> take_count(std::string_view& text) {
  const std::size_t length = std::min(text.find_first_not_of("0123456789"), text.size());
  const std::optional<int> count = whole_number(text.substr(0, length));
  text = trim(text.substr(length));
  return count;
}

}  // namespace

Stated read_stated(std::string_view field, std::string_view name) {
  Stated stated;
  stated.lone = whole_number(field);
  if (stated.lone || is_missing_value(field)) return stated;
  const PlainField plain = plain_field(field);
  stated.bold = plain.bold;
  stated.marked = plain.marked;
  std::string_view text = plain.text;
  if (is_missing_value(text) || text == "." || text == ".." || text == "·" || text == "inf" ||
      text == "∞")
    return stated;
  if (text.size() > 1 && text.ends_with('?') && std::isdigit(text[text.size() - 2] & 0x7f) != 0) {
    text.remove_suffix(1);
    stated.marked = true;
  }
  if (!read_bounds(text, stated)) fail_number(field, name);
  return stated;
}

std::optional<int> side_in(std::string_view field) {
  if (const std::optional<int> side = whole_number(field)) return side;
  const std::string plain = plain_field(field).text;
  std::string_view text = plain;
  if ((take_start(text, "m") || take_start(text, "n")) && !take_start(text, "=")) return {};
  if (text.ends_with(':')) text.remove_suffix(1);
  return whole_number(text);
}

bool is_numeric(std::string_view field) {
  if (field.empty()) return false;
  if (whole_number(field)) return true;
  const std::string text = plain_field(field).text;
  const auto is_letter = [](char letter) { return letter >= 'a' && letter <= 'z'; };
  return text.find_first_of("0123456789") != std::string::npos &&
         std::ranges::count_if(text, is_letter) <= 1 && text.find('(') == std::string::npos;
}

std::optional<Item> read_statement(std::string_view line) {
  if (line.find('(') == std::string_view::npos) return std::nullopt;
  const std::string plain = plain_field(line).text;
  std::string_view text = plain;
  take_start(text, "- ");
  Item item;
  if (const std::optional<int> left = take_count(text)) {
    const std::string_view relation = take_relation(text);
    if (relation.empty() || !add_relation(relation, *left, true, item.stated)) return std::nullopt;
  }
  const std::optional<FunctionLabel> label = take_function_label(text);
  if (!label || !label->size) return std::nullopt;
  text = trim(text);
  if (const std::string_view relation = take_relation(text); !relation.empty()) {
    const std::optional<int> right = take_count(text);
    if (!right || !add_relation(relation, *right, false, item.stated)) return std::nullopt;
  }
  // Anything else after the number may be the rest of a formula, or a doubt.
  const bool ends = text.empty() || text == "." || text == "," ||
                    text.starts_with("(conditional") || text.starts_with("(not certified") ||
                    text.starts_with('#');
  if (!ends || (!item.stated.lower && !item.stated.upper)) return std::nullopt;
  item.minor = label->minor;
  item.m = label->size->first;
  item.n = label->size->second;
  item.is_term = label->is_k;
  return item;
}

}  // namespace zsolve::tables
