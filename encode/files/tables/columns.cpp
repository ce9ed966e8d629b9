#include "encode/files/tables/columns.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <tuple>

#include "encode/files/tables/markup.hpp"
#include "encode/files/tables/stated.hpp"
#include "encode/files/text_input.hpp"
#include "solver/error.hpp"

namespace zsolve::tables {
namespace {

using Names = std::initializer_list<std::string_view>;

// The letters and digits of a name: "Lower bound" and "lower_bound" are one, as is "z >=".
std::string key_of(std::string_view name) {
  std::string key = plain_field(name).text;
  if (key.ends_with(">=")) key += "lower";
  if (key.ends_with("<=")) key += "upper";
  std::erase_if(key, [](unsigned char letter) { return std::isalnum(letter) == 0; });
  return key;
}

// "best known lower bound" and "z_lower" become "lower".
std::string bound_key(std::string key) {
  for (const std::string_view word :
       {"best", "known", "bounds", "bound", "value", "zmn", "onz", "z"}) {
    if (const std::size_t at = key.find(word); at != std::string::npos) key.erase(at, word.size());
  }
  return key;
}

// The place of the first of the choices that is there.
std::optional<std::size_t> place_of(const Fields& keys, Names choices) {
  for (const std::string_view choice : choices) {
    const auto found = std::ranges::find(keys, choice);
    if (found != keys.end()) return found - keys.begin();
  }
  return std::nullopt;
}

// The plain name comes first, so that other columns beside it are left alone.
std::optional<std::size_t> place_of_bound(const Fields& keys, Names choices) {
  if (const auto place = place_of(keys, {*choices.begin()})) return place;
  Fields short_keys;
  std::ranges::transform(keys, std::back_inserter(short_keys), bound_key);
  if (const auto place = place_of(short_keys, choices)) return place;
  // A longer name, such as "new lower bound", counts if no other could be meant.
  if (place_of(keys, {"lower", "upper"})) return std::nullopt;
  const auto ends_so = [&](const std::string& key) { return key.ends_with(*choices.begin()); };
  if (std::ranges::count_if(short_keys, ends_so) != 1) return std::nullopt;
  return std::ranges::find_if(short_keys, ends_so) - short_keys.begin();
}

std::string_view field_at(const Fields& row, std::optional<std::size_t> place) {
  return place && *place < row.size() ? std::string_view(row[*place]) : std::string_view();
}

int required_side(const Fields& row, std::optional<std::size_t> place, std::string_view name) {
  const std::string_view field = field_at(row, place);
  if (const std::optional<int> side = side_in(field)) return *side;
  if (is_missing_value(field)) throw Error(fmt::format("{} is missing", name));
  fail_number(field, name);
}

bool is_one_of(std::string_view word, Names words) {
  return std::ranges::find(words, word) != words.end();
}

}  // namespace

std::optional<FunctionLabel> value_label(std::string_view name) {
  const std::string plain = plain_field(name).text;
  std::string_view rest = plain;
  if (const auto label = take_function_label(rest); label && rest.empty()) return label;
  FunctionLabel label;
  label.is_k = plain == "k" || plain == "a(n)";
  if (plain.starts_with('z'))
    label.minor = parse_minor(rest.substr(std::min<std::size_t>(1, rest.size())));
  const bool named =
      is_one_of(key_of(name), {"z", "value", "zvalue", "exact", "exactvalue", "zexact", "exactz",
                               "zmn", "zarankiewicz", "zarankiewicznumber", "optimum", "maximum",
                               "maxones", "maxedges", "ex"});
  return named || label.is_k || label.minor ? std::optional(label) : std::nullopt;
}

std::optional<Columns> Columns::named(const Fields& names) {
  Fields keys;
  std::ranges::transform(names, std::back_inserter(keys), key_of);
  Columns columns;
  columns.width_ = names.size();
  columns.n_ = place_of(keys, {"n", "cols", "columns", "ncols", "numcols", "colsn", "columnsn"});
  if (!columns.n_) columns.cell_ = place_of(keys, {"cell"});
  if (!columns.n_ && !columns.cell_) return std::nullopt;
  columns.m_ = place_of(keys, {"m", "rows", "nrows", "numrows", "rowsm"});
  columns.lower_ = place_of_bound(keys, {"lower", "lb", "low", "lo", "atleast"});
  columns.upper_ = place_of_bound(keys, {"upper", "ub", "high", "hi", "atmost"});
  for (const auto& [low, high] :
       {std::pair("min", "max"), std::pair("zmin", "zmax"), std::pair("l", "u")}) {
    if (columns.lower_ || columns.upper_ || !place_of(keys, {low}) || !place_of(keys, {high}))
      continue;
    columns.lower_ = place_of(keys, {low});
    columns.upper_ = place_of(keys, {high});
  }
  columns.source_ = place_of(keys, {"source", "sources", "reference", "ref", "citation"});
  columns.find_values(keys, names);
  columns.find_minor(keys);

  std::vector<Place> used{columns.a_,     columns.b_,      columns.minor_,
                          columns.m_,     columns.n_,      columns.lower_,
                          columns.upper_, columns.source_, columns.exact_flag_};
  for (const ValueColumn& value : columns.values_) used.emplace_back(value.place);
  used.push_back(columns.cell_);
  std::erase(used, std::nullopt);
  columns.known_ = used.size();
  if (!columns.m_ && !columns.cell_) {
    // The matrices are square, unless an unknown column before the bounds may be their other side.
    if (!columns.has_bounds()) return std::nullopt;
    const std::size_t bounds =
        std::min({columns.lower_.value_or(SIZE_MAX), columns.upper_.value_or(SIZE_MAX),
                  columns.values_.empty() ? SIZE_MAX : columns.values_[0].place});
    for (std::size_t at = 0; at < bounds; ++at) {
      if (!keys[at].empty() && std::ranges::count(used, Place(at)) == 0) return std::nullopt;
    }
  }
  for (const Place& place : used) {
    if (2 * columns.known_ > names.size() && std::ranges::count(keys, keys[*place]) > 1) {
      throw Error(fmt::format("the header has two columns named {}", keys[*place]));
    }
  }
  return columns;
}

void Columns::find_values(const Fields& keys, const Fields& names) {
  for (std::size_t at = 0; at < names.size(); ++at) {
    if (const auto label = value_label(names[at])) values_.push_back({at, *label});
  }
  // Of several names without a minor, one holds the values: z if it is there, and k only if alone.
  const auto rank = [&](const ValueColumn& value) {
    return value.label.is_k ? 3 : keys[value.place] == "exact" ? 2 : keys[value.place][0] != 'z';
  };
  std::ranges::stable_sort(values_, {}, rank);
  if (values_.size() > 1) {
    const ValueColumn first = values_[0];
    std::erase_if(values_, [&](const ValueColumn& value) {
      return value.place != first.place &&
             (!value.label.minor || value.label.is_k != first.label.is_k);
    });
  }
  if (!values_.empty() && values_[0].label.is_k && (lower_ || upper_)) values_.clear();
  if (values_.empty() && !lower_ && !upper_) {
    const Place count = place_of(keys, {"ones", "edges", "best", "bestknown", "zbest", "zbestknown",
                                        "bestknownz", "found", "weight", "bound"});
    if (count) values_.push_back({*count, {}, true});
  }
  exact_flag_ = place_of(keys, {"isexact", "optimal", "isoptimal", "proved", "proven", "exact"});
  if (values_.empty() || exact_flag_ == values_[0].place) exact_flag_.reset();
}

void Columns::find_minor(const Fields& keys) {
  for (const auto& [first, second] :
       {std::pair("a", "b"), std::pair("s", "t"), std::pair("r", "s")}) {
    a_ = place_of(keys, {first});
    b_ = place_of(keys, {second});
    if (a_ && b_) return;
  }
  minor_ = place_of(keys, {"minor", "forbidden"});
  // One letter is the side of a square minor. After the bounds, s and t are more likely times.
  a_ = minor_ ? std::nullopt : place_of(keys, {"a", "s", "t", "r"});
  const Place bounds = !values_.empty() ? values_[0].place : upper_ ? upper_ : lower_;
  if (a_ && bounds && a_ > bounds && keys[*a_] != "a") a_.reset();
  b_ = a_;
}

std::optional<FunctionLabel> Columns::label_in(const Fields& row) const {
  const std::string plain = plain_field(field_at(row, cell_)).text;
  std::string_view rest = plain;
  const std::optional<FunctionLabel> label = take_function_label(rest);
  return label && label->size && !label->is_k && rest.empty() ? label : std::nullopt;
}

Item Columns::cell_of(const Fields& row) const {
  Item item;
  if (a_) item.minor = MinorSize{required_side(row, a_, "a"), required_side(row, b_, "b")};
  if (minor_) {
    item.minor = parse_minor(plain_field(field_at(row, minor_)).text);
    if (!item.minor) throw Error("the minor is not written as 3, 3x4 or K_{3,4}");
  }
  if (m_) item.m = required_side(row, m_, "m");
  if (n_) {
    item.n = required_side(row, n_, "n");
  } else if (const std::optional<FunctionLabel> label = label_in(row); label && label->size) {
    if (label->minor) item.minor = label->minor;
    std::tie(item.m, item.n) = *label->size;
  } else {
    throw Error("the cell is not written as z3(7,8)");
  }
  item.source = field_at(row, source_);
  return item;
}

void Columns::read_bound_columns(const Fields& row, Item& item) const {
  Stated low = read_stated(field_at(row, lower_), "lower");
  Stated high = read_stated(field_at(row, upper_), "upper");
  low.settle(Meaning::kLower);
  high.settle(Meaning::kUpper);
  item.stated.lower = std::max(low.lower, high.lower);
  item.stated.upper = high.upper;
}

// Another field of the row may say which bound its value is.
void Columns::apply_remarks(const Fields& row, Item& item) const {
  bool lower = false;
  bool upper = false;
  bool exact = false;
  for (const std::string& field : row) {
    if (whole_number(field)) continue;
    const std::string text = plain_field(field).text;
    lower |= text.find("lower") != std::string::npos || is_one_of(text, {"lb", ">=", "at least"});
    upper |= text.find("upper") != std::string::npos || is_one_of(text, {"ub", "<=", "at most"});
    exact |= is_one_of(text, {"exact", "optimal", "="});
    item.is_attained |= text.starts_with("conjectur") ||
                        is_one_of(text, {"open", "bound", "best known", "heuristic", "feasible"});
  }
  if (exact_flag_) {
    exact = is_one_of(lower_case(field_at(row, exact_flag_)), {"1", "true", "yes", "y", "x", "✓"});
    item.is_attained |= !exact;
  }
  if (exact || lower != upper) {
    item.stated.settle(exact ? Meaning::kExact : lower ? Meaning::kLower : Meaning::kUpper);
  }
}

void Columns::read(const Fields& row, std::vector<Item>& items) const {
  Item cell = cell_of(row);
  read_bound_columns(row, cell);
  if (upper_ && !values_.empty()) {
    // Beside an upper bound, a value is only attained. It is exact if both bounds are left empty.
    const std::optional<int> value = whole_number(field_at(row, values_[0].place));
    if (value && *value > 1 && !cell.stated.lower && !values_[0].label.minor) {
      cell.stated.lower = value;
      if (lower_ && !cell.stated.upper) cell.stated.upper = value;
    }
  }
  if (upper_ || values_.empty()) return items.push_back(std::move(cell));
  for (const ValueColumn& value : values_) {
    Item& item = items.emplace_back(cell);
    item.stated = read_stated(field_at(row, value.place), "z");
    item.stated.lower = std::max(item.stated.lower, cell.stated.lower);
    if (value.label.minor) item.minor = value.label.minor;
    item.is_term = value.label.is_k;
    item.is_attained = value.is_attained;
    if (width_ > known_ || exact_flag_) apply_remarks(row, item);
  }
}

}  // namespace zsolve::tables
