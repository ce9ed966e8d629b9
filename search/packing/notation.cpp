#include "search/packing/notation.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "encode/files/text_input.hpp"
#include "solver/error.hpp"

namespace zsolve {
namespace {

constexpr std::string_view kDigits = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ";

bool uses_digits(int points) {
  return points <= std::ssize(kDigits);
}

void append_point(std::string& text, int point, int points, bool is_first) {
  if (uses_digits(points)) {
    text += kDigits[point];
  } else {
    text += (is_first ? "" : ".") + std::to_string(point);
  }
}

// The points of a cycle or block, which join `seen`; none may be there already.
std::vector<int> parse_points(std::string_view word, int points, Mask& seen) {
  std::vector<int> result;
  const bool digits = uses_digits(points);
  for (std::string_view rest = word; !rest.empty();) {
    const std::string_view name = rest.substr(0, digits ? 1 : rest.find('.'));
    rest.remove_prefix(std::min(rest.size(), name.size() + (digits ? 0 : 1)));
    int point = -1;
    const char* end = std::from_chars(name.begin(), name.end(), point, digits ? 36 : 10).ptr;
    if (end != name.end() || point < 0 || point >= points) {
      std::string last;
      append_point(last, std::max(points - 1, 0), points, true);
      throw Error(fmt::format("'{}': expected points from 0 to {}, with {} between them", word,
                              last, digits ? "nothing" : "dots"));
    }
    if (has_bit(seen, point)) throw Error(fmt::format("'{}': point {} is repeated", word, name));
    seen |= bit(point);
    result.push_back(point);
  }
  return result;
}

// Reads cycles from the start of `rest` for as long as there are any.
Permutation parse_cycles(std::string_view& rest, int points) {
  Permutation permutation = first_indices(points);
  Mask seen = 0;
  do {
    const std::size_t end = rest.find(')');
    if (!rest.starts_with('(') || end == std::string_view::npos) {
      throw Error(fmt::format("expected a cycle such as (012) at '{}'", rest));
    }
    const std::vector<int> cycle = parse_points(rest.substr(1, end - 1), points, seen);
    for (std::size_t place = 0; place < cycle.size(); ++place) {
      permutation[cycle[place]] = cycle[(place + 1) % cycle.size()];
    }
    rest = trim(rest.substr(end + 1));
  } while (!rest.empty() && !rest.starts_with(','));
  return permutation;
}

}  // namespace

std::vector<Permutation> parse_permutations(std::string_view text, int points) {
  std::vector<Permutation> permutations;
  for (std::string_view rest = trim(text); !rest.empty();) {
    permutations.push_back(parse_cycles(rest, points));
    if (!rest.empty()) rest = trim(rest.substr(1));
  }
  return permutations;
}

std::vector<Mask> parse_blocks(std::string_view text, int points, int size) {
  std::vector<Mask> blocks;
  while (!text.empty()) {
    const std::string_view word = text.substr(0, text.find_first_of(" ,\t\r\n"));
    text.remove_prefix(std::min(text.size(), word.size() + 1));
    if (word.empty()) continue;
    Mask block = 0;
    if (std::ssize(parse_points(word, points, block)) != size) {
      throw Error(fmt::format("'{}': a block has {} points", word, size));
    }
    blocks.push_back(block);
  }
  return blocks;
}

std::string format_permutations(std::span<const Permutation> permutations) {
  std::string text;
  for (const Permutation& permutation : permutations) {
    if (!text.empty()) text += ", ";
    const int points = static_cast<int>(permutation.size());
    for (Mask rest = first_bits(points); rest != 0; text += ')') {
      text += '(';
      const int first = lowest_bit(rest);
      for (int point = first; has_bit(rest, point); point = permutation[point]) {
        append_point(text, point, points, point == first);
        rest ^= bit(point);
      }
    }
  }
  return text;
}

std::string format_blocks(std::span<const Mask> blocks, int points) {
  std::string text;
  for (const Mask block : blocks) {
    if (!text.empty()) text += ' ';
    for (const int point : Bits(block))
      append_point(text, point, points, point == lowest_bit(block));
  }
  return text;
}

}  // namespace zsolve
