#include "tools/zcheck/store/table.hpp"

#include <algorithm>
#include <charconv>
#include <climits>
#include <optional>

#include "tools/zcheck/base/failure.hpp"
#include "tools/zcheck/base/memory.hpp"
#include "tools/zcheck/store/user_file.hpp"

namespace zcheck {
namespace {

using Fields = std::vector<std::string>;

/// Reads UTF-8, UTF-16 and UTF-32, with or without a byte-order mark, and 8-bit code pages.
std::string decode(std::string_view bytes) {
  if (const CodeUnits units = CodeUnits::of(bytes); units.width > 1) return units.narrowed(bytes);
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

  std::size_t count(const char* name) const { return std::count(names.begin(), names.end(), name); }

  const std::string& field(const Fields& row, const char* name) const {
    static const std::string empty;
    const std::size_t index = std::find(names.begin(), names.end(), name) - names.begin();
    return index < row.size() ? row[index] : empty;
  }

  /// Gives a column its plain name, unless another has that name already.
  void rename(const char* plain, std::initializer_list<std::string_view> others) {
    if (count(plain) > 0) return;
    for (std::string& name : names) {
      std::string letters = name;
      std::erase_if(letters, [](char c) { return c == ' ' || c == '_' || c == '-'; });
      if (std::find(others.begin(), others.end(), letters) != others.end()) name = plain;
    }
  }

  bool is_full() const { return count("a") == 1 && count("upper") == 1; }

  /// Whether it has what is needed, and no other column that could change what its bounds mean.
  bool is_clear() const {
    for (const char* name : {"a", "b", "m", "n", "lower", "upper", "z"}) {
      if (count(name) > 1) return false;
    }
    for (const char* name : {"s", "t", "r", "k", "minor", "forbidden"}) {
      if (count("a") == 0 && count(name) > 0) return false;
    }
    for (const std::string& name : names) {
      for (const char* part :
           {"upper", "ub", "status", "type", "kind", "exact", "optimal", "prove"}) {
        if (count("upper") == 0 && name.find(part) != std::string::npos) return false;
      }
    }
    return count("m") == 1 && count("n") == 1 && count("a") == count("b") &&
           count("upper") + count("lower") + count("z") > 0;
  }
};

std::optional<Header> as_header(std::string_view line) {
  for (const char separator : {'\t', ',', ';', '|', ' '}) {
    std::string_view rest = line;
    Header header{separator, take_row(rest, separator)};
    if (header.count("a") + header.count("b") == 0) {
      header.rename("a", {"s"});
      header.rename("b", {"t"});
    }
    header.rename("m", {"rows"});
    header.rename("n", {"cols", "columns"});
    header.rename("lower", {"lb", "lowerbound"});
    header.rename("upper", {"ub", "upperbound"});
    header.rename("z", {"value", "z(m,n)"});
    if (!header.names[0].starts_with('#') && header.is_clear()) return header;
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

bool is_blank(const std::string& field) {
  constexpr std::string_view marks[] = {"", "-", "?", "na", "n/a", "#n/a", "nan", "null", "none"};
  return std::find(std::begin(marks), std::end(marks), field) != std::end(marks);
}

/// Without its empty fields at the end, and without a comment there.
std::size_t width_of(const Fields& row) {
  std::size_t width = 0;
  for (std::size_t i = 0; i < row.size() && (row[i] != "#" || i == 0); ++i) {
    if (!row[i].empty()) width = i + 1;
  }
  return width;
}

void read_row(const Header& header, const Fields& row, Cell minor, Assumptions& table) {
  // Fields that have shifted could make a bound out of another column.
  const std::size_t width = width_of(row);
  if (width > header.names.size() || (header.separator == ' ' && width < width_of(header.names))) {
    fail("{} fields are under {} column names", width, width_of(header.names));
  }
  const auto number = [&](const char* name) { return read_number(header, row, name); };
  if (header.count("a") == 1) minor = {number("a"), number("b"), 0, 0};
  const Cell cell = Cell{minor.a, minor.b, number("m"), number("n")}.stored();
  // Beside a column of upper bounds, z is exact only where both bounds are left empty.
  const bool exact = header.count("upper") == 0 ||
                     (header.count("lower") == 1 && is_blank(header.field(row, "lower")) &&
                      is_blank(header.field(row, "upper")));
  const char* const column = exact ? "z" : "upper";
  if (is_blank(header.field(row, column))) return;
  const std::int64_t upper = number(column);
  std::int64_t& least = table.try_emplace(cell, upper).first->second;
  least = std::min(least, upper);
}

/// Titles and comments are not understood, so they must not be able to change the meaning.
void check_remarks(const Header& header, const std::string& remarks, const std::string& rows,
                   bool minor_given) {
  for (const char* word :
       {"lower", "best", "least", "construct", "conjectur", "heuristic", ">", "≥"}) {
    if (header.count("upper") == 0 && header.count("z") == 1 &&
        (remarks + rows).find(word) != std::string::npos) {
      fail("the text has \"{}\", so the column z may hold lower bounds", word);
    }
  }
  if (header.count("a") == 0 && !minor_given && remarks.find_first_of("345678") != remarks.npos) {
    fail("a title or a comment may name the minor; give it with --minor");
  }
}

}  // namespace

Assumptions parse_table(const std::string& bytes, const std::optional<Cell>& minor) {
  const std::string text = decode(bytes);
  std::string_view rest = text;
  std::optional<Header> header;
  std::string remarks, rows;
  Assumptions table;
  for (int line = 1; !rest.empty(); ++line) {
    const std::string_view start = rest.substr(0, rest.find_first_of("\r\n"));
    const Fields row = take_row(rest, header ? header->separator : '\t');
    const bool comment = row[0].starts_with('#');
    if (header && !comment && has_digit(row)) {
      if (header->count("upper") == 0) rows += tidy(std::string(start)) + '\n';
      within(fmt::format("line {}", line), [&] {
        read_row(*header, row, minor.value_or(Cell{2, 2, 0, 0}), table);
      });
    } else if (std::optional<Header> next = as_header(start)) {
      if (header && next->names != header->names && !(header->is_full() && next->is_full())) {
        fail("line {}: another table starts here", line);
      }
      header = std::move(next);
    } else if (header && has_digit(row) && header->count("a") == 0 && !table.empty()) {
      fail("line {}: this comment may name another minor", line);
    } else if (header && !comment && std::count(row.begin(), row.end(), "n") > 0) {
      fail("line {}: another table starts here", line);
    } else {
      remarks += tidy(std::string(start)) + '\n';
    }
  }
  if (!header)
    fail(
        "no header line names the columns m, n, and upper, lower or z, with nothing else in doubt");
  check_remarks(*header, remarks, rows, minor.has_value());
  return table;
}

Assumptions read_table(std::istream& stream, const std::optional<Cell>& minor) {
  constexpr std::size_t max_bytes = 1 << 26;
  UserFile file(stream, UserFile::Content::text, MemoryBudget::default_bytes);
  Input& input = file.input();
  std::string bytes;
  while (input.peek() != Input::end) {
    if (bytes.size() == max_bytes) fail("the limit is {} bytes", max_bytes);
    bytes += static_cast<char>(input.get());
  }
  try {
    return parse_table(bytes, minor);
  } catch (const Failure& failure) {
    fail("{} (for other tables: zsolve bounds TABLE | zcheck STORE --assume -)", failure.what());
  }
}

Cell parse_minor(const std::string& text) {
  std::string sides = text;
  std::erase_if(
      sides, [](char c) { return std::string_view("Kk_{}() ").find(c) != std::string_view::npos; });
  const auto is_side = [](char c) { return c >= '1' && c <= '0' + max_minor; };
  const std::string between = sides.size() > 2 ? sides.substr(1, sides.size() - 2) : "";
  const bool two = between == "x" || between == "X" || between == "," || between == "×";
  if ((sides.size() != 1 && !two) || !is_side(sides.front()) || !is_side(sides.back())) {
    fail<UsageError>("--minor takes A or AxB with sides from 1 to {}, not \"{}\"", max_minor, text);
  }
  return {sides.front() - '0', sides.back() - '0', 0, 0};
}

}  // namespace zcheck
