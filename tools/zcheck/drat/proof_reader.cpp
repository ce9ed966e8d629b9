#include "tools/zcheck/drat/proof_reader.hpp"

#include <cstdlib>

#include "tools/zcheck/store/varints.hpp"

namespace zcheck {
namespace {

constexpr std::uint64_t max_payload_bytes = 1 << 24;
constexpr std::int64_t max_number = 1'000'000'000'000;

void append(Clause& clause, std::uint64_t literal, int variables) {
  if (literal < 2 || literal / 2 > static_cast<std::uint64_t>(variables)) {
    fail("variable {} is not in the range 1 to {}", literal / 2, variables);
  }
  if (clause.size() > max_variables) fail("a clause has over {} literals", max_variables);
  clause.push_back(static_cast<Literal>(literal));
}

/// With the end mark of DOS, and the no-break space of 8-bit code pages.
bool is_space(int byte) {
  return byte == ' ' || (byte >= '\t' && byte <= '\r') || byte == 0x1a || byte == 0xa0;
}

/// Skips white space, which in UTF-8 includes the byte-order mark and the no-break space.
void skip_spaces(Input& input) {
  for (int byte = input.peek(); is_space(byte) || byte == 0xef || byte == 0xc2;
       byte = input.peek()) {
    input.get();
    if ((byte == 0xef && (input.get() != 0xbb || input.get() != 0xbf)) ||
        (byte == 0xc2 && input.get() != 0xa0)) {
      fail("expected a number");
    }
  }
}

bool is_digit(int byte) {
  return byte >= '0' && byte <= '9';
}

/// Skips white space and comments, and shows the byte after them.
int peek_token(Input& input) {
  for (;;) {
    skip_spaces(input);
    if (input.peek() != 'c') return input.peek();
    while (input.peek() != '\n' && input.peek() != '\r' && input.peek() != Input::end) input.get();
  }
}

std::int64_t read_number(Input& input) {
  if (peek_token(input) == Input::end) fail("the file is cut short");
  const bool negative = input.peek() == '-';
  if (negative || input.peek() == '+') input.get();
  if (!is_digit(input.peek())) fail("expected a number");
  std::int64_t number = 0;
  while (is_digit(input.peek())) {
    number = 10 * number + (input.get() - '0');
    if (number > max_number) fail("a number is too large");
  }
  if (!is_space(input.peek()) && input.peek() != 0xc2 && input.peek() != Input::end)
    fail("expected a number");
  return negative ? -number : number;
}

void read_text_clause(Input& input, int variables, Clause& clause) {
  clause.clear();
  while (const std::int64_t number = read_number(input)) {
    append(clause, 2 * std::abs(number) + (number < 0 ? 1 : 0), variables);
  }
}

}  // namespace

bool read_binary_step(Input& input, int variables, Step& step) {
  const int tag = input.get();
  if (tag == Input::end) return false;
  if (tag == 'l') {
    step.kind = Step::Kind::lemma;
    take_varints(input, "a lemma", max_payload_bytes, step.payload);
    return true;
  }
  if (tag != 'a' && tag != 'd') fail("no step starts with the byte {}", tag);
  step.kind = tag == 'a' ? Step::Kind::addition : Step::Kind::deletion;
  step.clause.clear();
  std::uint64_t bytes = 0;
  while (const std::uint64_t literal = take_varint(input, bytes)) {
    append(step.clause, literal, variables);
  }
  return true;
}

bool read_text_step(Input& input, int variables, Step& step) {
  const int first = peek_token(input);
  if (first == Input::end) return false;
  if (first == 'd') input.get();
  step.kind = first == 'd' ? Step::Kind::deletion : Step::Kind::addition;
  read_text_clause(input, variables, step.clause);
  return true;
}

bool looks_binary(Input& input) {
  // Every binary step ends with a zero byte, which text never holds.
  return input.peek() == 'a' || input.lookahead().find('\0') != std::string_view::npos;
}

void read_dimacs(Input& input, const ClauseSink& sink) {
  peek_token(input);
  for (const char letter : std::string_view("pcnf")) {
    skip_spaces(input);
    if (input.get() != letter) fail("the header \"p cnf VARIABLES CLAUSES\" is missing");
  }
  const std::int64_t variables = read_number(input);
  const std::int64_t clauses = read_number(input);
  if (variables < 0 || clauses < 0) fail("the header has a negative number");
  if (variables > max_variables) fail("the limit is {} variables", max_variables);
  Clause clause;
  std::int64_t count = 0;
  try {
    for (; peek_token(input) != Input::end && input.peek() != '%'; ++count) {
      read_text_clause(input, static_cast<int>(variables), clause);
      sink(clause);
    }
  } catch (const Failure& failure) {
    fail("clause {}: {}", count + 1, failure.what());
  }
  // SATLIB's files end with a line "%" and a line "0".
  if (input.get() == '%' && peek_token(input) == '0') input.get();
  if (peek_token(input) != Input::end) fail("the file goes on after the end mark %");
  if (count != clauses) fail("the header promises {} clauses, but there are {}", clauses, count);
}

}  // namespace zcheck
