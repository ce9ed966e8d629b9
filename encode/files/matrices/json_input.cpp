#include "encode/files/matrices/json_input.hpp"

#include <fmt/core.h>

#include <array>
#include <charconv>
#include <nlohmann/json.hpp>

#include "encode/files/notation.hpp"
#include "solver/bits.hpp"
#include "solver/error.hpp"

namespace zsolve::formats {
namespace {

using nlohmann::json;

constexpr int kMaxDepth = 32;
constexpr int kMaxContainers = 1'000'000;

struct Key {
  std::string_view name;
  InputFormat format;
  std::optional<Side> side;
};

// In order of preference, as an object may give one matrix in several forms.
constexpr std::array kKeys = {
    Key{"matrix", InputFormat::kGrid, {}},
    Key{"witness", InputFormat::kDetect, {}},
    Key{"blocks", InputFormat::kBlocks, Side::kCols},
    Key{"column_supports", InputFormat::kBlocks, Side::kCols},
    Key{"col_supports", InputFormat::kBlocks, Side::kCols},
    Key{"row_supports", InputFormat::kBlocks, Side::kRows},
    Key{"column_masks", InputFormat::kBlocks, Side::kCols},
    Key{"col_masks", InputFormat::kBlocks, Side::kCols},
    Key{"row_masks", InputFormat::kBlocks, Side::kRows},
    Key{"code", InputFormat::kCode, {}},
};

// The value at the start of `text`, so that other text may follow it. Python's NaN and Infinity and
// trailing commas are made legal, without moving any byte.
std::string leading_value(std::string_view text) {
  std::string value;
  int depth = 0;
  bool in_string = false;
  while (value.size() < text.size()) {
    const std::string_view rest = text.substr(value.size());
    in_string ^= rest[0] == '"';
    if (in_string) {
      value += rest.substr(0, rest[0] == '\\' ? 2 : 1);
    } else if (rest.starts_with("NaN") || rest.starts_with("Infinity")) {
      value += rest[0] == 'N' ? "0.5" : "0.500000";  // Like them, no entry and no size.
    } else if (rest[0] == '}' || rest[0] == ']') {
      char& last = value[value.find_last_not_of(" \t\n")];
      if (last == ',') last = ' ';
      value += rest[0];
      if (--depth == 0) break;
    } else {
      depth += rest[0] == '{' || rest[0] == '[' ? 1 : 0;
      if (depth > kMaxDepth) throw Error(fmt::format("JSON nested over {} deep", kMaxDepth));
      value += rest[0];
    }
  }
  return value;
}

// A parsed value takes many times the memory of its text.
void check_value_count(std::string_view text) {
  const auto count = [&](char letter) { return std::ranges::count(text, letter); };
  if (count(',') > kMaxEntries || count('{') + count('[') > kMaxContainers) {
    throw Error(fmt::format("too large: JSON with over {} values or {} lists and objects",
                            kMaxReadCells, kMaxContainers));
  }
}

std::string cell_of(const json& value) {
  return value.is_string() ? std::string(trim(value.get_ref<const std::string&>())) : value.dump();
}

const json* member(const json& object, std::string_view name) {
  for (auto item = object.begin(); item != object.end(); ++item) {
    if (lower_case(trim(item.key())) == name) return &*item;
  }
  return nullptr;
}

std::optional<int> integer(const json& object, std::initializer_list<std::string_view> names) {
  for (const std::string_view name : names) {
    const json* value = member(object, name);
    if (value != nullptr && value->is_primitive()) return cell_integer(cell_of(*value));
  }
  return std::nullopt;
}

bool is_packed_row(const json& value) {
  return value.is_string() && is_digits(value.get_ref<const std::string&>());
}

// Under a key that means nothing to the reader, only rows of zeros and ones count as a matrix.
bool is_bit_matrix(const json& value) {
  const auto is_bit_row = [](const json& row) {
    if (is_packed_row(row)) return cell_of(row).find_first_not_of("01") == std::string::npos;
    return row.is_array() && !row.empty() &&
           std::all_of(row.begin(), row.end(), [](const json& cell) {
             return !cell.is_structured() && !cell.is_string() && is_bit(cell.dump());
           });
  };
  return value.is_array() && !value.empty() && std::all_of(value.begin(), value.end(), is_bit_row);
}

void expand_mask(const Listing& listing, Row& row) {
  const std::string text = row.cells.size() == 1 ? row.cells[0] : "";
  const bool hex = text.starts_with("0x");
  const std::string_view digits =
      std::string_view(text).substr(hex ? 2 : 0, text.ends_with(".0") ? text.size() - 2 : -1);
  Mask mask = 0;
  const auto [end, error] = std::from_chars(digits.begin(), digits.end(), mask, hex ? 16 : 10);
  if (error != std::errc() || end != digits.end()) {
    listing.fail(row, fmt::format("{} is not a mask of at most 64 bits", excerpt(text)));
  }
  row.cells.clear();
  for (const int index : Bits(mask)) row.cells.push_back(std::to_string(index));
}

Listing listing_of(const json& value, const Key& key) {
  Listing listing;
  listing.format = key.format;
  listing.unit = fmt::format("{}, entry", excerpt(key.name));
  listing.stated.blocks = key.side;
  if (value.is_string()) {
    listing.format = InputFormat::kCode;
    listing.encoded = cell_of(value);
    return listing;
  }
  const bool masks = key.side && key.name.ends_with("_masks");
  if (masks) listing.stated.base = 0;
  for (const json& entry : value) {
    Row row;
    row.number = static_cast<int>(listing.rows.size()) + 1;
    for (const json& cell : entry) add_cell(row, cell_of(cell));  // A scalar is a list of itself.
    if (masks) expand_mask(listing, row);
    listing.add(std::move(row));
  }
  return listing;
}

class Collector {
 public:
  std::vector<Listing> found;

  void visit(const json& value, std::string_view name) {
    if (value.is_object()) {
      visit_object(value);
    } else if (is_bit_matrix(value)) {
      keep(listing_of(value, {name, InputFormat::kGrid, {}}));
    } else if (value.is_array()) {
      for (const json& entry : value) visit(entry, name);
    }
  }

 private:
  void visit_object(const json& object) {
    for (const auto& [first, second] : {std::pair("s", "t"), std::pair("a", "b")}) {
      const std::optional<int> a = integer(object, {first});
      const std::optional<int> b = integer(object, {second});
      if (a && b) minor_ = {*a, *b};
    }
    if (const json* minor = member(object, "minor"); minor != nullptr && minor->is_primitive()) {
      if (const std::optional<MinorSize> named = parse_minor(cell_of(*minor))) minor_ = named;
    }
    for (const Key& key : kKeys) {
      const json* value = member(object, key.name);
      if (value == nullptr || value->empty() || !(value->is_array() || value->is_string()))
        continue;
      Listing listing = listing_of(*value, key);
      listing.stated.rows = integer(object, {"m", "rows", "points"});
      listing.stated.cols = integer(object, {"n", "cols", "columns"});
      return keep(std::move(listing));
    }
    for (auto item = object.begin(); item != object.end(); ++item) {
      // A certificate's intervals and permutations can look like small matrices.
      if (item.key() != "cases" && item.key() != "images") visit(*item, item.key());
    }
  }

  void keep(Listing listing) {
    if (std::ssize(found) == kMaxLongSide) throw Error("too large: too many matrices");
    listing.stated_minor = minor_;
    found.push_back(std::move(listing));
  }

  std::optional<std::pair<int, int>> minor_;
};

}  // namespace

bool starts_json(Cursor cursor) {
  cursor.rest = cursor.rest.substr(0, 1000);
  cursor.skip(" \t");
  if (cursor.rest.starts_with('[')) cursor.skip("[ \t\n");
  if (cursor.take(1) != "{") return false;
  for (cursor.skip(" \t\n"); cursor.rest.starts_with('/'); cursor.skip(" \t\n")) {
    cursor.take(cursor.rest.find('\n'));
  }
  if (cursor.take(1) != "\"") return false;
  cursor.take(cursor.rest.find('"'));
  cursor.skip("\" \t\n");
  return cursor.rest.starts_with(':');
}

std::vector<Listing> scan_json(Cursor& cursor) {
  Cursor start = cursor;
  const std::string text = leading_value(cursor.rest);
  cursor.take(text.size());
  check_value_count(text);
  Collector collector;
  try {
    collector.visit(json::parse(text, nullptr, true, /*ignore_comments=*/true), "matrix");
  } catch (const json::parse_error& error) {
    start.take(error.byte - 1);
    throw Error(fmt::format("line {}: malformed JSON at {}", start.line,
                            start.rest.empty() ? "the end" : excerpt(start.rest_of_line())));
  } catch (const json::out_of_range&) {
    throw Error("a number in the JSON is too large");
  }
  for (Listing& listing : collector.found) listing.line = start.line;
  return std::move(collector.found);
}

}  // namespace zsolve::formats
