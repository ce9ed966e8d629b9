#include "encode/files/matrices/arrays.hpp"

#include <fmt/core.h>

#include "encode/files/matrices/lines.hpp"
#include "solver/error.hpp"

namespace zsolve::formats {
namespace {

constexpr std::string_view kOpening = "[{(";
constexpr std::string_view kClosing = "]})";
constexpr std::string_view kFiller = " \t\n,\"'\\";
constexpr std::string_view kEndOfCell = " \t\n,\"'\\;[]{}()#%/";
// How far into a line an array may start, and how far its first entry may be from there.
constexpr std::size_t kLookahead = 200;

void skip_filler(Cursor& cursor, std::string_view filler) {
  for (cursor.skip(filler); !cursor.rest.empty(); cursor.skip(filler)) {
    if (!without_comment(cursor.rest.substr(0, 2)).empty()) return;
    const bool enclosed = cursor.rest.starts_with("(*");
    cursor.take(cursor.rest.find(enclosed ? "*)" : "\n"));
    if (enclosed) cursor.take(2);
  }
}

// "A = [[", "array([[" and "Out[1]= {{" start arrays; "z(9,9) = 49" and "[1] Tan" do not.
bool starts_array(std::string_view before, std::string_view from_bracket) {
  from_bracket = from_bracket.substr(0, kLookahead);
  Cursor ahead{from_bracket};
  int depth = 0;
  for (; !ahead.rest.empty() && kOpening.find(ahead.rest[0]) != kNone; ++depth) {
    ahead.take(1);
    skip_filler(ahead, " \t\n");
  }
  const bool in_quotes = ahead.rest.starts_with('"') || ahead.rest.starts_with('\'');
  ahead.skip("\"' ,[]{}");
  const std::string_view first = ahead.rest.substr(0, ahead.rest.find_first_of(kEndOfCell));
  if (!cell_value(first)) return false;
  if (depth > 1 || in_quotes) return true;
  const std::string_view line = without_comment(from_bracket.substr(0, from_bracket.find('\n')));
  const bool only_numbers = line.find_first_not_of("0123456789.,; \t[]{}()") == kNone;
  return only_numbers && (before.empty() || before.ends_with('='));
}

// The innermost lists are the rows. Without any nesting, line ends and semicolons end rows too.
class ArrayScanner {
 public:
  explicit ArrayScanner(Cursor& cursor) : cursor_(cursor) { listing_.line = cursor.line; }

  Listing scan() {
    do {
      step();
    } while (!closers_.empty() || another_list_follows());
    return std::move(listing_);
  }

 private:
  void step() {
    const int line = cursor_.line;
    skip_filler(cursor_, kFiller);
    if (cursor_.rest.empty()) {
      throw Error(fmt::format("line {}: the array is never closed", listing_.line));
    }
    const char letter = cursor_.rest[0];
    const bool flat = closers_ == "]";
    if (letter == ';' || (flat && cursor_.line != line)) end_row();
    if (const std::size_t kind = kOpening.find(letter); kind != kNone) {
      open(kClosing[kind]);
    } else if (kClosing.find(letter) != kNone) {
      close(letter);
    } else if (letter != ';') {
      return read_cell();
    }
    cursor_.take(1);
  }

  void open(char closer) {
    if (!row_.cells.empty() || closers_.size() == 3) {
      throw Error(fmt::format("line {}: expected a list of rows of numbers", cursor_.line));
    }
    closers_ += closer;
    innermost_ = true;
  }

  void close(char letter) {
    if (letter != closers_.back()) {
      throw Error(
          fmt::format("line {}: expected {}, not {}", cursor_.line, closers_.back(), letter));
    }
    if (innermost_ && row_.cells.empty()) listing_.add({cursor_.line, {}, 0, {}});
    end_row();
    closers_.pop_back();
    innermost_ = false;
  }

  void read_cell() {
    const bool in_quotes = *(cursor_.rest.data() - 1) == '"' || *(cursor_.rest.data() - 1) == '\'';
    const std::string_view cell = cursor_.take(cursor_.rest.find_first_of(kEndOfCell, 1));
    if (row_.cells.empty()) row_.number = cursor_.line;
    if (cell == "...") {
      listing_.fail(row_, "the array was printed with \"...\" in place of some of its entries");
    }
    add_cell(row_, cell);
    if (in_quotes && cell.size() > 1 && is_digits(cell) && closers_.size() == 1) end_row();
  }

  void end_row() {
    if (row_.cells.empty()) return;
    listing_.add(std::exchange(row_, {}));
    innermost_ = false;
  }

  // Rows may stand side by side with no list around them, as in "{1,2,3}, {1,4,5}".
  bool another_list_follows() {
    Cursor ahead = cursor_;
    skip_filler(ahead, " \t\n,;");
    if (ahead.rest.size() < 2 || kOpening.find(ahead.rest[0]) == kNone) return false;
    const std::string_view inside = trim(ahead.rest.substr(1, kLookahead));
    if (!cell_value(inside.substr(0, inside.find_first_of(kEndOfCell)))) return false;
    if (!starts_array("", ahead.rest)) return false;
    cursor_ = ahead;
    return true;
  }

  Cursor& cursor_;
  Listing listing_;
  Row row_;
  std::string closers_;
  bool innermost_ = false;  // Nothing has ended since the last opening bracket.
};

}  // namespace

std::optional<Listing> scan_array(Cursor& cursor) {
  const std::string_view line = without_comment(cursor.rest_of_line().substr(0, kLookahead));
  for (auto at = line.find_first_of(kOpening); at != kNone;
       at = line.find_first_of(kOpening, at + 1)) {
    // The parenthesis of a call may hold more than the array, as in "array([[1]], dtype=int8)".
    const bool call = line[at] == '(' && at > 0 && std::isalpha(line[at - 1] & 0xff) != 0;
    if (!call && starts_array(trim(line.substr(0, at)), cursor.rest.substr(at))) {
      cursor.take(at);
      return ArrayScanner(cursor).scan();
    }
  }
  return std::nullopt;
}

}  // namespace zsolve::formats
