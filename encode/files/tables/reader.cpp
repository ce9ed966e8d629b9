#include "encode/files/tables/reader.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "encode/bounds.hpp"
#include "encode/cell_label.hpp"
#include "encode/files/tables/json_input.hpp"
#include "encode/files/tables/legend.hpp"
#include "encode/files/tables/scanner.hpp"
#include "encode/files/text_input.hpp"
#include "solver/error.hpp"

namespace zsolve {
namespace {

using tables::Item;
using tables::Legend;
using tables::Section;

constexpr const char* kEntriesOption = "--entries exact|lower|upper";

// The ones of a matrix that has a - 1 full rows and b - 1 full columns.
std::int64_t ones_in_full_lines(const Problem& cell) {
  const auto [a, b, m, n] = cell;
  return std::int64_t{m} * n - std::int64_t{std::max(m - a + 1, 0)} * std::max(n - b + 1, 0);
}

// Turns items into entries, by the text around them and by the options.
class Interpreter {
 public:
  Interpreter(tables::Document document, const TableReadOptions& options)
      : document_(std::move(document)), options_(options) {}

  TableReading run() && {
    std::vector<Section>& sections = document_.sections;
    const auto is_open = [](const Section& section) {
      return std::ranges::any_of(section.items,
                                 [](const Item& item) { return !item.minor || item.stated.lone; });
    };
    if (std::ranges::any_of(sections, is_open)) read_legends();
    for (std::size_t at = 0; at < sections.size(); ++at) {
      if (!legends_.empty()) legend_ = legends_[at];
      states_bounds_ = std::ranges::any_of(sections[at].items, [](const Item& item) {
        return item.stated.lower != item.stated.upper;
      });
      reading_.entries.reserve(at == 0 ? sections[0].items.size() : 0);
      for (Item& item : sections[at].items) add(item);
    }
    if (!implied_.empty()) check_implied_minors();
    return std::move(reading_);
  }

 private:
  // Titles stand above their tables, unless the first names no minor and the last caption does.
  void read_legends() {
    const std::vector<Section>& sections = document_.sections;
    Legend first;
    Legend closing;
    first.read(sections[0].text);
    closing.read(document_.closing_text);
    const bool below = !first.minor && closing.minor;
    for (std::size_t at = 0; at < sections.size(); ++at) {
      const bool last = at + 1 == sections.size();
      Legend legend;
      if (!below || at == 0) legend.read(sections[at].text);
      const Legend title = legend;
      if (last || below) legend.read(last ? document_.closing_text : sections[at + 1].text);
      const Legend& naming = below ? legend : title.minor || at == 0 ? title : legends_.back();
      legend.minor = naming.minor;
      legend.is_k = naming.is_k;
      legends_.push_back(legend);
      whole_.read(sections[at].text);
    }
    whole_.read(document_.closing_text);
  }

  void note(const std::string& text) {
    if (std::ranges::count(reading_.notes, text) == 0) reading_.notes.push_back(text);
  }

  Meaning noted(Meaning meaning, const char* why) {
    if (options_.columns == TableColumns::kCells) return meaning;
    const char* const name = meaning == Meaning::kLower   ? "lower bounds"
                             : meaning == Meaning::kUpper ? "upper bounds"
                                                          : "exact values";
    note(fmt::format("{} are read as {} ({} decides)", why, name, kEntriesOption));
    return meaning;
  }

  // When in doubt between a lower bound and anything else, this never picks the latter.
  std::optional<Meaning> meaning_of(const Item& item) {
    const tables::Stated& stated = item.stated;
    if (whole_.own || (stated.bold && whole_.bold_is_exact)) return Meaning::kExact;
    if (options_.entries) return options_.entries;
    if (item.is_attained)
      return noted(Meaning::kLower, "values that the file does not call the greatest");
    if ((stated.marked || stated.bold) && whole_.hints_lower() &&
        (states_bounds_ || legend_.exact)) {
      return noted(Meaning::kLower, "the text speaks of lower bounds, so marked numbers");
    }
    const Legend& legend = legend_.is_silent() ? whole_ : legend_;
    const bool lower = legend.hints_lower();
    const bool only_lower = legend_.lower && !legend_.upper && !legend_.exact;
    if (states_bounds_ && !whole_.bold_is_exact && !only_lower) return Meaning::kExact;
    if (lower && (legend.upper || legend_.is_silent())) return std::nullopt;
    if (lower) return noted(Meaning::kLower, "by the text around them, plain numbers");
    if (legend.upper) return noted(Meaning::kUpper, "by the text around them, plain numbers");
    if (whole_.bold_is_exact) return std::nullopt;
    has_bold_ |= stated.bold || stated.marked;
    has_plain_ |= !stated.bold && !stated.marked;
    return has_bold_ && has_plain_ ? noted(Meaning::kExact, "plain, bold and marked numbers alike")
                                   : Meaning::kExact;
  }

  void settle_lone_number(Item& item) {
    if (const std::optional<Meaning> meaning = meaning_of(item))
      return item.stated.settle(*meaning);
    if (options_.columns == TableColumns::kCells) return;
    throw Error(fmt::format(
        "ambiguous: by the text around the table, {} may be a lower or an upper bound; add {}",
        item.stated.lone.value_or(0), kEntriesOption));
  }

  void apply_terms(Item& item) const {
    if (!options_.terms) {
      throw Error(
          "ambiguous: the terms may be z, the most ones without the minor, or z+1, the fewest that "
          "force it; add --terms z or --terms z+1");
    }
    for (std::optional<int>* bound : {&item.stated.lower, &item.stated.upper}) {
      if (*bound) **bound -= options_.terms->excess;
      if (*bound && **bound < 0) throw Error("a term of 0 cannot be z+1");
    }
    if (item.m) return;
    item.m = item.n;
    item.n = std::min(item.n, kMaxLongSide + 1) + options_.terms->extra_cols;
  }

  void add(Item& item) try {
    const bool implied = !item.minor;
    const bool is_term = item.is_term || (implied && legend_.is_k);
    if (is_term && !item.m && item.n == 0) return;  // Some sequences start with the empty matrix.
    if (item.stated.lone) settle_lone_number(item);
    if (is_term) apply_terms(item);
    const auto [a, b] =
        item.minor.value_or(legend_.minor.value_or(options_.minor.value_or(MinorSize(2, 2))));
    if (item.sides_unclear && a != b) {
      throw Error(
          "ambiguous: the corner does not say if m or n runs down; write m\\n or n\\m there");
    }
    const TableEntry& entry =
        reading_.entries.emplace_back(TableEntry{{a, b, item.m.value_or(item.n), item.n},
                                                 item.stated.lower,
                                                 item.stated.upper,
                                                 std::move(item.source)});
    validate(entry.problem);
    check_consistent(entry);
    if (implied && options_.columns == TableColumns::kBounds) implied_.push_back(entry);
  } catch (const Error& error) {
    throw Error(fmt::format("line {}: {}", item.line, error.what()));
  }

  // Where a row does not name its minor, two signs show that it was given the wrong one.
  void check_implied_minors() {
    try {
      const BoundTable merged(implied_);
    } catch (const Error& error) {
      throw Error(fmt::format("{}; if the table holds several minors, give it the columns a and b",
                              error.what()));
    }
    const auto low = std::ranges::find_if(implied_, [](const TableEntry& entry) {
      return entry.upper && *entry.upper < ones_in_full_lines(entry.problem);
    });
    if (low == implied_.end()) return;
    const std::string doubt = fmt::format(
        "{} is at least {}, but the table has at most {}: it may be about another --minor",
        cell_label(low->problem), ones_in_full_lines(low->problem), low->upper.value_or(0));
    if (options_.assumed) throw Error(doubt);
    note(doubt);
  }

  tables::Document document_;
  const TableReadOptions& options_;
  TableReading reading_;
  std::vector<TableEntry> implied_;
  std::vector<Legend> legends_;
  Legend whole_;
  Legend legend_;               // Of the section at hand.
  bool states_bounds_ = false;  // It writes bounds as such, so its lone numbers are none.
  bool has_bold_ = false;
  bool has_plain_ = false;
};

// A table that is of no use to this run is most likely a mistake.
void note_if_unused(TableReading& reading, const TableReadOptions& options) {
  const std::vector<TableEntry>& entries = reading.entries;
  if (entries.empty()) return;
  const auto [a, b] = options.minor.value_or(MinorSize(2, 2));
  const auto is_wanted = [wanted = Problem{a, b}.canonical()](const TableEntry& entry) {
    return entry.problem.resized(0, 0).canonical() == wanted;
  };
  if (options.minor && std::ranges::none_of(entries, is_wanted)) {
    reading.notes.push_back(
        fmt::format("it has no cell for a {}x{} minor; the file is about --minor {}x{}", a, b,
                    entries[0].problem.a, entries[0].problem.b));
  }
  const auto has_upper = [](const TableEntry& entry) { return entry.upper.has_value(); };
  if (options.assumed && std::ranges::none_of(entries, has_upper)) {
    reading.notes.emplace_back("it has no upper bound, so nothing is assumed");
  }
}

}  // namespace

TableReading read_table_text(std::string_view text, const TableReadOptions& options) {
  std::optional<tables::Document> json = tables::scan_json(text);
  tables::Document document = json ? std::move(*json) : tables::scan_lines(text);
  if (!document.lists_cells) {
    throw Error(
        "no table found: no header line names the columns m and n, or heads a grid as in "
        "\"m\\n, 4, 5, 6\"");
  }
  if (!document.has_bounds && options.columns == TableColumns::kBounds) {
    throw Error("no header line names a column of bounds: z, lower or upper");
  }
  TableReading reading = Interpreter(std::move(document), options).run();
  note_if_unused(reading, options);
  return reading;
}

TableReading read_table(const std::string& path, const TableReadOptions& options) {
  const std::string text = read_text_input(path);
  try {
    TableReading reading = read_table_text(text, options);
    for (std::string& note : reading.notes) note = fmt::format("{}: {}", input_name(path), note);
    return reading;
  } catch (const Error& error) {
    throw Error(fmt::format("{}: {}", input_name(path), error.what()));
  }
}

std::vector<TableEntry> parse_table(std::string_view text, TableColumns columns) {
  return read_table_text(text, {columns}).entries;
}

std::vector<TableEntry> read_table_file(const std::string& path, TableColumns columns) {
  return read_table(path, {columns}).entries;
}

}  // namespace zsolve
