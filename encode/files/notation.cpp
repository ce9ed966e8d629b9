#include "encode/files/notation.hpp"

#include <algorithm>
#include <cctype>
#include <charconv>
#include <string>

#include "encode/files/text_input.hpp"
#include "encode/problem.hpp"

namespace zsolve {
namespace {

// Takes the parts of a name from the front of a text. Each step passes over blanks and over the
// signs with which TeX sets a subscript.
class NameParts {
 public:
  explicit NameParts(std::string_view text) : rest(text) {}

  bool take(std::initializer_list<std::string_view> choices) {
    const std::string_view start = rest;
    skip_padding();
    for (const std::string_view choice : choices) {
      if (lower_case(rest.substr(0, choice.size())) != choice) continue;
      rest.remove_prefix(choice.size());
      return true;
    }
    rest = start;
    return false;
  }

  std::optional<int> number() {
    int digit = 0;
    for (const std::string_view subscript : {"₀", "₁", "₂", "₃", "₄", "₅", "₆", "₇", "₈", "₉"}) {
      if (take({subscript})) return digit;
      ++digit;
    }
    skip_padding();
    int value = 0;
    const auto [end, error] = std::from_chars(rest.begin(), rest.end(), value);
    if (error != std::errc() || rest.starts_with('-')) return std::nullopt;
    rest.remove_prefix(end - rest.begin());
    return value;
  }

  std::optional<MinorSize> two_sides() {
    const std::optional<int> a = number();
    if (!a || !take({"x", "×", ",", "*", "\\times", "by", "-by-"})) return std::nullopt;
    const std::optional<int> b = number();
    return b ? std::optional(MinorSize(*a, *b)) : std::nullopt;
  }

  // One number stands for a square.
  std::optional<MinorSize> sides() {
    const std::string_view start = rest;
    if (const std::optional<MinorSize> both = two_sides()) return both;
    rest = start;
    const std::optional<int> side = number();
    return side ? std::optional(MinorSize(*side, *side)) : std::nullopt;
  }

  // K_{3,4}, or that without the K. K_3 alone is a triangle.
  std::optional<MinorSize> graph() {
    const bool lettered = take({"k"});
    const bool bracketed = take({"("});
    const std::optional<MinorSize> minor = lettered ? two_sides() : sides();
    return !bracketed || take({")"}) ? minor : std::nullopt;
  }

  void skip_padding() {
    rest.remove_prefix(std::min(rest.find_first_not_of(" \t_{}$"), rest.size()));
  }

  std::string_view rest;
};

bool is_possible(const MinorSize& minor) {
  return std::min(minor.first, minor.second) >= 1 &&
         std::max(minor.first, minor.second) <= kMaxMinorSide;
}

// The arguments of z, each a number or else a variable, and how many stand before a semicolon.
struct Arguments {
  std::vector<std::optional<int>> values;
  std::size_t before_semicolon = 0;

  std::optional<std::pair<int, int>> pair(std::size_t first, std::size_t end) const {
    if (first == end || end - first > 2 || !values[first] || !values[end - 1]) return std::nullopt;
    return std::pair(*values[first], *values[end - 1]);
  }
};

std::optional<Arguments> take_arguments(NameParts& parts) {
  constexpr std::size_t kMostArguments = 4;
  if (!parts.take({"("})) return std::nullopt;
  Arguments arguments;
  while (arguments.values.size() < kMostArguments) {
    arguments.values.push_back(parts.number());
    if (!arguments.values.back() && !parts.take({"m", "n", "a", "b", "s", "t"})) break;
    if (parts.take({")"})) return arguments;
    if (parts.take({";"})) {
      arguments.before_semicolon = arguments.values.size();
    } else if (!parts.take({","})) {
      break;
    }
  }
  return std::nullopt;
}

// The minor whose name starts here.
std::optional<MinorSize> minor_at(std::string_view text) {
  if (std::string_view rest = text; const auto label = take_function_label(rest)) {
    return label->minor;
  }
  if (NameParts parts(text); parts.take({"c"}) && parts.number() == 4 && parts.take({"-free"})) {
    return MinorSize(2, 2);
  }
  NameParts parts(text);
  if (text.starts_with('K') || text.starts_with("k_")) return parts.graph();
  if (parts.take({"minor"})) {
    parts.take({":", "="});
    return parts.sides();
  }
  const std::optional<MinorSize> minor = parts.two_sides();
  parts.take({"all-ones", "all-one", "all ones", "all one", "all-1s", "all-1"});
  return parts.take({"minor", "submatri", "sub-matri", "-free"}) ? minor : std::nullopt;
}

}  // namespace

std::optional<MinorSize> parse_minor(std::string_view text) {
  NameParts parts(text);
  const std::optional<MinorSize> minor = parts.graph();
  parts.skip_padding();
  return parts.rest.empty() ? minor : std::nullopt;
}

std::optional<FunctionLabel> take_function_label(std::string_view& text) {
  NameParts parts(text);
  FunctionLabel label;
  label.is_k = !parts.take({"z"});
  if (label.is_k && !parts.take({"k"})) return std::nullopt;
  label.minor = parts.sides();
  const std::optional<Arguments> arguments = take_arguments(parts);
  if (!arguments) return std::nullopt;
  const std::size_t count = arguments->values.size();
  const std::size_t cut = arguments->before_semicolon > 0 ? arguments->before_semicolon
                                                          : std::min<std::size_t>(count, 2);
  label.size = arguments->pair(0, cut);
  if (!label.minor && cut < count) {
    label.minor = arguments->pair(cut, count);
    // With commas alone, authors put the minor first or last. It is the smaller pair.
    const auto area = [](const auto& sides) { return std::int64_t{sides->first} * sides->second; };
    const bool minor_first = label.size && (!label.minor || area(label.size) < area(label.minor));
    if (arguments->before_semicolon == 0 && count == 4 && minor_first) {
      std::swap(label.minor, label.size);
    }
  }
  if (label.is_k && !label.minor && label.size) return std::nullopt;  // K(3,3) is a graph.
  text = parts.rest;
  return label;
}

std::vector<MinorSize> minors_named_in(std::string_view line) {
  constexpr std::size_t kLongestTitle = 1000;
  line = line.substr(0, kLongestTitle);
  const auto in_word = [&](std::size_t at) {
    return std::isalnum(static_cast<unsigned char>(line[at])) != 0;
  };
  std::vector<MinorSize> minors;
  for (std::size_t at = 0; at < line.size(); ++at) {
    if (std::string_view("zZkKcCmM123456789").find(line[at]) == std::string_view::npos ||
        (at > 0 && in_word(at - 1))) {
      continue;
    }
    const std::optional<MinorSize> minor = minor_at(line.substr(at));
    if (minor && is_possible(*minor) && std::ranges::count(minors, *minor) == 0) {
      minors.push_back(*minor);
    }
  }
  return minors;
}

}  // namespace zsolve
