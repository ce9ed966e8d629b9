#include "encode/files/sat/reader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <limits>

#include "encode/files/text_input.hpp"
#include "solver/error.hpp"

namespace zsolve {
namespace {

using Kind = SatFormula::Kind;

constexpr std::string_view kHeaders =
    "'p cnf VARIABLES CLAUSES', 'p knf VARIABLES CLAUSES' or "
    "'p inccnf'";
constexpr std::string_view kRelaxedHint = "(--relaxed ignores the header's counts)";

/// A word as messages show it: short, and safe for a terminal.
std::string shown(std::string_view word) {
  constexpr std::size_t kLongest = 24;
  if (word.empty()) return "nothing";
  std::string text;
  for (const unsigned char byte : word.substr(0, kLongest)) {
    text += byte >= ' ' && byte <= '~' ? std::string(1, static_cast<char>(byte))
                                       : fmt::format("\\x{:02x}", byte);
  }
  return fmt::format("'{}{}'", text, word.size() > kLongest ? "..." : "");
}

/// The words of a text. A word that starts with `c` opens a comment, which ends with its line.
class Words {
 public:
  explicit Words(std::string_view text) : text_(text) {}

  /// The line of the last word.
  int line() const { return word_line_; }

  /// Empty at the end of the text.
  std::string_view next() {
    for (; place_ < text_.size(); ++place_, ++line_) {
      const std::string_view word = next_in_line();
      if (word.starts_with('c')) {
        place_ = std::min(text_.find('\n', place_), text_.size());
      } else if (!word.empty()) {
        word_line_ = line_;
        return word;
      }
    }
    return {};
  }

  /// Empty at the end of the line. Knows no comments.
  std::string_view next_in_line() {
    while (place_ < text_.size() && is_blank(text_[place_])) ++place_;
    if (place_ >= text_.size()) return {};
    const std::size_t start = place_;
    while (place_ < text_.size() && !is_blank(text_[place_]) && text_[place_] != '\n') ++place_;
    return text_.substr(start, place_ - start);
  }

 private:
  static bool is_blank(char c) { return c == ' ' || c == '\t' || c == '\f' || c == '\v'; }

  std::string_view text_;
  std::size_t place_ = 0;
  int line_ = 1;
  int word_line_ = 1;
};

class Parser {
 public:
  Parser(std::string_view text, HeaderCheck check, bool cut_is_invisible)
      : words_(text),
        counted_(check == HeaderCheck::kStrict),
        cut_is_invisible_(cut_is_invisible) {}

  SatFormula parse() && {
    read_header();
    for (std::string_view word = words_.next(); !word.empty(); word = words_.next()) {
      if (word == "%") {
        read_trailer();
      } else {
        read_statement(word);
      }
    }
    // Only the header can show that such a file is whole.
    if (cut_is_invisible_ && (format_ == "inccnf" || std::ssize(formula_.statements) < promised_)) {
      fail(
          "the file may be cut short: its compression has no end mark, and its header does not "
          "count these clauses (if it is whole, decompress it first)");
    }
    if (counted_ && std::ssize(formula_.statements) < promised_) {
      fail(fmt::format("the file ends after {} of {} clauses {}", formula_.statements.size(),
                       promised_, kRelaxedHint));
    }
    return std::move(formula_);
  }

 private:
  void read_header() {
    const std::string_view first = words_.next();
    if (first != "p") fail(fmt::format("expected {}, found {}", kHeaders, shown(first)));
    format_ = words_.next_in_line();
    if (format_ == "inccnf") {
      counted_ = false;
    } else if (format_ == "cnf" || format_ == "knf") {
      formula_.variables = count("the number of variables", kMaxSatVariables);
      promised_ = count("the number of clauses", kMaxSatStatements);
    } else {
      fail(fmt::format("unknown format {}: expected {}", shown(format_), kHeaders));
    }
    const std::string_view extra = Words(words_).next_in_line();
    if (!extra.empty() && !extra.starts_with('c')) {
      fail(fmt::format("unexpected {} after the header", shown(extra)));
    }
  }

  /// SATLIB's files end with a line "%" and a line "0".
  void read_trailer() {
    std::string_view word = words_.next();
    if (word == "0") word = words_.next();
    if (!word.empty()) fail(fmt::format("unexpected {} after the end mark '%'", shown(word)));
  }

  void read_statement(std::string_view word) {
    if (counted_ && std::ssize(formula_.statements) == promised_) {
      fail(fmt::format("found {} after the header's {} clauses {}", shown(word), promised_,
                       kRelaxedHint));
    }
    if (formula_.statements.size() == kMaxSatStatements) {
      fail(fmt::format("more than the limit of {} clauses", kMaxSatStatements));
    }
    SatFormula::Statement statement{.start = static_cast<std::uint32_t>(formula_.literals.size())};
    if (word == "k") {
      if (format_ != "knf") fail("a 'k' line needs the header 'p knf'");
      statement.kind = Kind::kAtLeast;
      statement.bound = number(words_.next(), "a bound", std::numeric_limits<int>::max());
    } else if (word == "a") {
      if (format_ != "inccnf") fail("an 'a' line needs the header 'p inccnf'");
      statement.kind = Kind::kCube;
    }
    if (statement.kind != Kind::kClause) word = words_.next();
    for (; read_literal(word); word = words_.next()) ++statement.size;
    formula_.statements.push_back(statement);
  }

  /// False for the 0 that ends a statement.
  bool read_literal(std::string_view word) {
    if (word.empty()) fail("the file ends before the 0 that closes this clause");
    const int value = number(word, "a literal", kMaxSatVariables);
    if (value == 0) {
      if (word.starts_with('-')) fail(fmt::format("expected a literal, found {}", shown(word)));
      return false;
    }
    if (counted_ && std::abs(value) > formula_.variables) {
      fail(fmt::format("literal {} is beyond the header's {} variables {}", value,
                       formula_.variables, kRelaxedHint));
    }
    formula_.variables = std::max(formula_.variables, std::abs(value));
    formula_.literals.push_back(Lit::from_dimacs(value));
    return true;
  }

  int count(std::string_view what, int limit) {
    const int value = number(words_.next_in_line(), what, limit);
    if (value < 0) fail(fmt::format("{} is negative", what));
    return value;
  }

  int number(std::string_view word, std::string_view what, int limit) const {
    const bool plus = word.starts_with('+') && !word.starts_with("+-");
    const char* const end = word.data() + word.size();
    int value = 0;
    const auto [stop, error] = std::from_chars(word.data() + (plus ? 1 : 0), end, value);
    if (error == std::errc::invalid_argument || stop != end) {
      fail(fmt::format("expected {}, found {}", what, shown(word)));
    }
    if (error != std::errc() || value > limit || value < -limit) {
      fail(fmt::format("{} is beyond the limit of {} for {}", shown(word), limit, what));
    }
    return value;
  }

  [[noreturn]] void fail(const std::string& cause) const {
    throw Error(fmt::format("line {}: {}", words_.line(), cause));
  }

  Words words_;
  bool counted_;
  bool cut_is_invisible_;
  std::string_view format_;
  int promised_ = 0;
  SatFormula formula_;
};

SatFormula parse_bytes(std::string_view bytes, HeaderCheck check, bool cut_is_invisible) {
  // Decoding makes copies, which a large file of plain ASCII is spared.
  const auto is_plain = [](char c) { return (c >= ' ' && c <= '~') || c == '\n' || c == '\t'; };
  if (std::all_of(bytes.begin(), bytes.end(), is_plain))
    return Parser(bytes, check, cut_is_invisible).parse();
  const std::string text = decode_text(bytes);
  return Parser(text, check, cut_is_invisible).parse();
}

}  // namespace

SatFormula parse_sat_formula(std::string_view bytes, HeaderCheck check) {
  return parse_bytes(bytes, check, false);
}

SatFormula read_sat_formula(const std::string& path, HeaderCheck check) {
  try {
    const Unpacked file = read_unpacked(path, kMaxSatBytes);
    return parse_bytes(file.bytes, check, file.cut_is_invisible);
  } catch (const Error& error) {
    throw Error(fmt::format("{}: {}", input_name(path), error.what()));
  }
}

}  // namespace zsolve
