#include "encode/files/delimited.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "encode/files/records.hpp"
#include "encode/files/text_input.hpp"
#include "solver/error.hpp"

namespace zsolve {
namespace {

constexpr std::size_t kMaxLinesAboveHeader = 1000;

bool contains(const Fields& fields, std::string_view name) {
  return std::find(fields.begin(), fields.end(), name) != fields.end();
}

std::string_view first_line(std::string_view text) {
  return text.substr(0, text.find('\n'));
}

struct Header {
  Fields names;
  char separator = '\t';
};

std::optional<Header> parse_header(std::string_view line, char separator) {
  std::optional<Fields> names = take_record(line, separator);
  if (!names) return std::nullopt;
  for (std::string& name : *names) {
    name = lower_case(name);
    std::ranges::replace_if(
        name, [](char letter) { return letter == ' ' || letter == '-'; }, '_');
  }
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

void read_row(std::string_view& text, const Header& header,
              const std::function<void(const DelimitedRow&)>& visit) {
  Fields fields = take_whole_record(text, header.separator);
  check_width(fields, header.names.size(), header.separator);
  visit(DelimitedRow(header.names, fields));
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
  return number_in(text(column), column);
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
    if (is_comment_line(line) || is_rule_line(line)) {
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
