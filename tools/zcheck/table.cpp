#include "tools/zcheck/table.hpp"

#include <algorithm>
#include <charconv>
#include <optional>

#include "tools/zcheck/failure.hpp"

namespace zcheck {
namespace {

using Fields = std::vector<std::string>;

/// Everything that matters in a table is ASCII, so wider characters become '?' or a space.
std::string to_narrow(std::string_view bytes) {
  const bool big_endian = bytes.starts_with("\xfe\xff") || bytes.starts_with('\0');
  const bool little_endian = bytes.starts_with("\xff\xfe") || (bytes.size() > 1 && bytes[1] == 0);
  std::string text;
  if (!big_endian && !little_endian) {
    for (std::size_t i = 0; i < bytes.size(); ++i) {
      if (bytes.substr(i).starts_with("\xef\xbb\xbf")) {
        i += 2;
      } else if (bytes.substr(i).starts_with("\xc2\xa0")) {
        text += ' ';
        ++i;
      } else {
        text += bytes[i];
      }
    }
    return text;
  }
  for (std::size_t i = 0; i + 1 < bytes.size(); i += 2) {
    const int first = static_cast<unsigned char>(bytes[i]);
    const int second = static_cast<unsigned char>(bytes[i + 1]);
    const int unit = big_endian ? first << 8 | second : second << 8 | first;
    if (unit == 0xfeff || unit == 0) continue;
    text += unit == 0xa0 ? ' ' : unit < 0x80 ? static_cast<char>(unit) : '?';
  }
  return text;
}

std::string tidy(const std::string& field) {
  constexpr const char* blank = " \t\x1a";
  const std::size_t first = field.find_first_not_of(blank);
  if (first == std::string::npos) return "";
  std::string text = field.substr(first, field.find_last_not_of(blank) - first + 1);
  for (char& c : text) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  return text;
}

/// Takes one row off the text. A quoted field may hold separators and line ends.
Fields take_row(std::string_view& text, char separator) {
  Fields fields(1);
  const bool comment = text.starts_with('#');
  bool quoted = false;
  bool was_quoted = false;
  while (!text.empty()) {
    const char c = text.front();
    text.remove_prefix(1);
    if (c == '"' && !comment && (was_quoted || tidy(fields.back()).empty())) {
      quoted = !quoted;
      was_quoted = true;
    } else if (!quoted && (c == '\n' || c == '\r')) {
      if (c == '\r' && text.starts_with('\n')) text.remove_prefix(1);
      break;
    } else if (!quoted && (c == separator || (separator == ' ' && c == '\t'))) {
      if (separator != ' ' || !fields.back().empty()) fields.emplace_back();
      was_quoted = false;
    } else {
      fields.back() += c;
    }
  }
  std::transform(fields.begin(), fields.end(), fields.begin(), tidy);
  return fields;
}

bool says_nothing(const Fields& fields) {
  return fields[0].starts_with('#') ||
         std::all_of(fields.begin(), fields.end(), [](const auto& field) { return field.empty(); });
}

struct Header {
  char separator;
  Fields names;

  const std::string& field(const Fields& row, const char* name) const {
    static const std::string empty;
    const std::size_t index = std::find(names.begin(), names.end(), name) - names.begin();
    return index < row.size() ? row[index] : empty;
  }
};

std::optional<Header> as_header(std::string_view line) {
  for (const char separator : {'\t', ',', ';', '|', ' '}) {
    std::string_view rest = line;
    const Fields names = take_row(rest, separator);
    const auto once = [&](const char* name) {
      return std::count(names.begin(), names.end(), name) == 1;
    };
    if (!says_nothing(names) && once("a") && once("b") && once("m") && once("n") && once("upper")) {
      return Header{separator, names};
    }
  }
  return std::nullopt;
}

/// Spreadsheets and pandas write 12 as 12.0 in a column that has gaps.
int read_number(const Header& header, const Fields& row, const char* name) {
  const std::string& text = header.field(row, name);
  int number = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  const std::string_view rest(end, text.data() + text.size());
  const bool whole = rest.empty() || rest == ".0" || rest == ".00" || rest == ",0" || rest == ",00";
  if (error != std::errc() || number < 0 || !whole) {
    fail("{} is \"{}\", but must be a whole number in plain digits", name, text.substr(0, 40));
  }
  return number;
}

void read_row(const Header& header, const Fields& row, Assumptions& table) {
  if (says_nothing(row) || row == header.names) return;
  const auto number = [&](const char* name) { return read_number(header, row, name); };
  const Cell cell = Cell{number("a"), number("b"), number("m"), number("n")}.stored();
  for (const char* blank : {"", "-", "na", "n/a", "#n/a", "nan", "null", "none"}) {
    if (header.field(row, "upper") == blank) return;
  }
  const std::int64_t upper = number("upper");
  std::int64_t& least = table.try_emplace(cell, upper).first->second;
  least = std::min(least, upper);
}

}  // namespace

Assumptions parse_table(const std::string& bytes) {
  const std::string text = to_narrow(bytes);
  std::string_view rest = text;
  std::optional<Header> header;
  Assumptions table;
  for (int line = 1; !rest.empty(); ++line) {
    if (header) {
      within(fmt::format("line {}", line),
             [&] { read_row(*header, take_row(rest, header->separator), table); });
    } else {
      header = as_header(rest.substr(0, rest.find_first_of("\r\n")));
      take_row(rest, '\t');
    }
  }
  if (!header) fail("no header line names the columns a, b, m, n and upper, once each");
  return table;
}

}  // namespace zcheck
