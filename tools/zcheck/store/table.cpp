#include "tools/zcheck/store/table.hpp"

#include <algorithm>
#include <charconv>
#include <climits>
#include <optional>

#include "tools/zcheck/base/failure.hpp"
#include "tools/zcheck/store/input.hpp"

namespace zcheck {
namespace {

using Fields = std::vector<std::string>;

/// Everything that matters in a table is ASCII, so other characters become '?' or a space.
std::string from_code_units(std::string_view bytes, std::size_t width, bool big_endian) {
  std::string text;
  for (; bytes.size() >= width; bytes.remove_prefix(width)) {
    std::uint32_t unit = 0;
    for (std::size_t i = 0; i < width; ++i) {
      unit = unit << 8 | static_cast<unsigned char>(bytes[big_endian ? i : width - 1 - i]);
    }
    if (unit != 0xfeff) text += unit == 0xa0 ? ' ' : unit < 0x80 ? static_cast<char>(unit) : '?';
  }
  return text;
}

/// Reads UTF-8, UTF-16 and UTF-32, with or without a byte-order mark, and 8-bit code pages.
std::string decode(std::string_view bytes) {
  const auto zero_at = [&](std::size_t i) { return i < bytes.size() && bytes[i] == 0; };
  if (zero_at(0) && zero_at(1)) return from_code_units(bytes, 4, true);
  if (zero_at(2) && zero_at(3)) return from_code_units(bytes, 4, false);
  if (zero_at(0) || bytes.starts_with("\xfe\xff")) return from_code_units(bytes, 2, true);
  if (zero_at(1) || bytes.starts_with("\xff\xfe")) return from_code_units(bytes, 2, false);
  std::string text;
  for (; !bytes.empty(); bytes.remove_prefix(1)) {
    if (bytes.starts_with("\xef\xbb\xbf")) {
      bytes.remove_prefix(2);
    } else if (!bytes.starts_with("\xc2\xa0")) {
      text += bytes[0] == '\xa0' ? ' ' : bytes[0];
    }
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

bool has_digit(const Fields& row) {
  return std::any_of(row.begin(), row.end(), [](const std::string& field) {
    return field.find_first_of("0123456789") != std::string::npos;
  });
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
    if (!names[0].starts_with('#') && once("a") && once("b") && once("m") && once("n") &&
        once("upper")) {
      return Header{separator, names};
    }
  }
  return std::nullopt;
}

/// pandas writes 12 as 12.0 in a column that has gaps, and NumPy as 1.2e+01.
/// Three decimals are refused, since 1.000 may be a thousand.
int read_number(const Header& header, const Fields& row, const char* name) {
  std::string text = header.field(row, name);
  for (const std::string_view zeros : {".0", ".00", ",0", ",00"}) {
    if (text.ends_with(zeros)) text.resize(text.size() - zeros.size());
  }
  const char* const end = text.data() + text.size();
  double number = -1;
  const bool is_number =
      std::from_chars(text.data(), end, number).ptr == end &&
      (text.find('.') == std::string::npos || text.find('e') != std::string::npos);
  if (!is_number || !(number >= 0 && number <= INT_MAX) || number != static_cast<int>(number)) {
    fail("{} is \"{}\", but must be a whole number in plain digits", name,
         header.field(row, name).substr(0, 40));
  }
  return static_cast<int>(number);
}

/// Without its empty fields at the end, and without a comment there.
std::size_t width_of(const Fields& row) {
  std::size_t width = 0;
  for (std::size_t i = 0; i < row.size() && (row[i] != "#" || i == 0); ++i) {
    if (!row[i].empty()) width = i + 1;
  }
  return width;
}

void read_row(const Header& header, const Fields& row, Assumptions& table) {
  if (row[0].starts_with('#') || row == header.names || !has_digit(row)) return;
  // Fields that have shifted could make a bound out of another column.
  const std::size_t width = width_of(row);
  if (width > header.names.size() || (header.separator == ' ' && width < width_of(header.names))) {
    fail("{} fields are under {} column names", width, width_of(header.names));
  }
  const auto number = [&](const char* name) { return read_number(header, row, name); };
  const Cell cell = Cell{number("a"), number("b"), number("m"), number("n")}.stored();
  for (const char* blank : {"", "-", "?", "na", "n/a", "#n/a", "nan", "null", "none"}) {
    if (header.field(row, "upper") == blank) return;
  }
  const std::int64_t upper = number("upper");
  std::int64_t& least = table.try_emplace(cell, upper).first->second;
  least = std::min(least, upper);
}

}  // namespace

Assumptions parse_table(const std::string& bytes) {
  const std::string text = decode(bytes);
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

Assumptions read_table(std::istream& file) {
  constexpr std::size_t max_bytes = 1 << 26;
  Input input(file);
  std::string bytes;
  while (input.peek() != Input::end) {
    if (bytes.size() == max_bytes) fail("the limit is {} bytes", max_bytes);
    bytes += static_cast<char>(input.get());
  }
  return parse_table(bytes);
}

}  // namespace zcheck
