#include "encode/files/matrices/scanner.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "encode/files/matrices/arrays.hpp"
#include "encode/files/matrices/code.hpp"
#include "encode/files/matrices/graph6.hpp"
#include "encode/files/matrices/grid.hpp"
#include "encode/files/matrices/json_input.hpp"
#include "encode/files/matrices/lines.hpp"
#include "encode/files/notation.hpp"
#include "solver/error.hpp"

namespace zsolve::formats {
namespace {

constexpr int kMaxLines = 2'000'000;

// The last three words of a line, which is where a code stands in a sentence or a table.
std::string last_three_words(std::string_view line) {
  constexpr std::string_view kBreaks = " \t,;\"'`|*";
  line = line.substr(0, line.find_first_of("#%"));
  std::string words;
  for (int count = 0; count < 3; ++count) {
    line = strip(line, kBreaks);
    const std::size_t start = line.find_last_of(kBreaks) + 1;
    words.insert(0, std::string(line.substr(start)) + ' ');
    line = line.substr(0, start);
  }
  return words;
}

// Whether rows that stand beside a code are sums of lines. They are neither zeros and ones nor
// blocks, which list their points in rising order.
bool holds_sums(const Listing& listing) {
  const auto rises = [](const Row& row) {
    const auto stalls = [](const std::string& left, const std::string& right) {
      return !cell_integer(left) || cell_integer(left) >= cell_integer(right);
    };
    return row.cells.size() > 1 && std::ranges::adjacent_find(row.cells, stalls) == row.cells.end();
  };
  return !listing.rows.empty() && !is_grid(listing) && !std::ranges::all_of(listing.rows, rises);
}

class Scanner {
 public:
  Scanner(std::string_view text, InputFormat format) : cursor_{text}, format_(format) {}

  Scan scan() {
    while (!cursor_.rest.empty()) {
      if (cursor_.line > kMaxLines) throw Error(fmt::format("too large: over {} lines", kMaxLines));
      if (!scan_encoded() && !scan_brackets()) scan_line();
      cursor_.take(cursor_.rest_of_line().size() + 1);
    }
    // In a log, a code that has gone wrong must keep its place, and be reported.
    if (!codes_.empty() || (is_log_ && !broken_codes_.empty())) {
      std::erase_if(tables_, holds_sums);
      if (is_log_) codes_.insert(codes_.end(), broken_codes_.begin(), broken_codes_.end());
      std::ranges::stable_sort(codes_, {}, &Listing::line);
    }
    for (std::vector<Listing>* kind : {&tables_, &codes_, &graphs_, &damaged_}) {
      if (kind->size() == 1 && !kind->front().stated_minor) kind->front().stated_minor = minor_;
      if (!kind->empty()) return {std::move(*kind), remarks_};
    }
    return {};
  }

 private:
  bool wants(InputFormat format) const {
    return format_ == InputFormat::kDetect || format_ == format;
  }
  bool wants_rows() const { return wants(InputFormat::kGrid) || wants(InputFormat::kBlocks); }

  Listing& start(std::vector<Listing>& kind, Listing listing) {
    if (std::ssize(kind) == kMaxLongSide) throw Error("too large: too many matrices");
    open_ = false;
    if (!listing.stated_minor) listing.stated_minor = minor_;
    return kind.emplace_back(std::move(listing));
  }

  void keep_encoded(std::vector<Listing>& kind, InputFormat format, std::string_view text) {
    Listing listing;
    listing.format = format;
    listing.line = cursor_.line;
    listing.encoded = text;
    start(kind, std::move(listing));
  }

  bool scan_encoded() {
    const std::string_view line = trim(cursor_.rest_of_line());
    const std::string words = last_three_words(line);
    // Three numbers are a row, even if they would pass as a code.
    const bool numbers = words.find_first_not_of("0123456789 ") == kNone;
    // At the end of a longer line only a padded code counts, as "1 1 ab" may end a row.
    const bool whole =
        line.size() <= words.size() || (words.size() - words.rfind(' ', words.size() - 2)) % 4 == 2;
    if (wants(InputFormat::kCode) && (!wants_rows() || (!numbers && whole)) && is_code(words)) {
      note_minor(line.substr(0, line.size() - std::min(line.size(), words.size() - 1)));
      keep_encoded(codes_, InputFormat::kCode, words);
      return true;
    }
    const std::string_view word = strip(line.substr(0, line.find_first_of("#%")), " \t\",;");
    if (!wants(InputFormat::kGraph6) || !is_graph6(word) || cell_value(word)) return false;
    keep_encoded(graphs_, InputFormat::kGraph6, word);
    return true;
  }

  bool scan_brackets() {
    if (starts_json(cursor_)) {
      for (Listing& listing : scan_json(cursor_)) start(tables_, std::move(listing));
      return true;
    }
    std::optional<Listing> array = wants_rows() ? scan_array(cursor_) : std::nullopt;
    if (array) start(tables_, std::move(*array));
    return array.has_value();
  }

  void scan_line() {
    const std::string_view line = cursor_.rest_of_line();
    const std::string_view content = without_comment(line);
    Row row = split_line(content, cursor_.line);
    const bool blank = row.cells.empty() && !row.label;
    const bool data = !blank && wants_rows() && is_row(row);
    if (const std::string_view remark = data ? line.substr(content.size()) : line;
        !remark.empty()) {
      read_remark(remark, remarks_);
      note_minor(remark);
    }
    if (data) return add_row(std::move(row));
    if (blank) return;
    open_ = false;
    note_damage(row, line);
    heading_ = std::move(row);
  }

  // A minor that is named holds for the matrices below it.
  void note_minor(std::string_view remark) {
    const std::vector<MinorSize> named = minors_named_in(remark);
    if (named.size() == 1) minor_ = named[0];
    const std::optional<FunctionLabel> label = take_function_label(remark);
    is_log_ = is_log_ || (label && label->size);
  }

  void add_row(Row row) {
    if (!open_) {
      Listing& listing = start(tables_, {});
      listing.line = row.number;
      listing.heading = std::exchange(heading_, {});
      open_ = true;
    }
    tables_.back().add(std::move(row));
  }

  // One character after whole groups of four holds no byte, so the code is complete without it.
  void keep_broken_code(std::string_view code) {
    const std::string_view shorter = code.substr(0, code.size() - 1);
    const bool stray = (code.size() - code.find_last_of(" \t") - 1) % 4 == 1 && is_code(shorter);
    keep_encoded(broken_codes_, InputFormat::kCode, stray ? shorter : code);
    if (!stray) return;
    broken_codes_.back().note = fmt::format(
        "line {}: the code is one character too long; read without its last", cursor_.line);
  }

  // Keeps the first line that may be a code or a graph gone wrong, for the sake of its message.
  void note_damage(const Row& row, std::string_view line) {
    const bool like_code = wants(InputFormat::kCode) && row.cells.size() == 3 &&
                           is_digits(row.cells[0]) && is_digits(row.cells[1]);
    if (like_code && is_log_) keep_broken_code(trim(line));
    if (!damaged_.empty()) return;
    if (like_code) {
      keep_encoded(damaged_, InputFormat::kCode, line);
    } else if (wants(InputFormat::kGraph6) && trim(line).find(' ') == kNone &&
               (!wants_rows() || line.find_first_of("?@") != kNone)) {
      keep_encoded(damaged_, InputFormat::kGraph6, line);
    }
  }

  Cursor cursor_;
  InputFormat format_;
  std::vector<Listing> tables_;
  std::vector<Listing> codes_;
  std::vector<Listing> graphs_;
  std::vector<Listing> damaged_;
  std::vector<Listing> broken_codes_;
  Description remarks_;
  std::optional<MinorSize> minor_;
  bool is_log_ = false;  // A line has stated a bound, such as "z(3,3,5,5) >= 20".
  Row heading_;
  bool open_ = false;  // The last table takes further rows.
};

}  // namespace

Scan scan_text(std::string_view text, InputFormat format) {
  return Scanner(text, format).scan();
}

}  // namespace zsolve::formats
