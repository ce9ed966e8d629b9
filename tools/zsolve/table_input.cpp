#include "tools/zsolve/table_input.hpp"

#include <fmt/core.h>

#include <charconv>

#include "encode/files/tables/reader.hpp"
#include "solver/error.hpp"
#include "tools/zsolve/common_options.hpp"

namespace zsolve::cli {
namespace {

Terms parse_terms(const std::string& typed) {
  constexpr std::string_view kOblong = "z(n,n+";
  std::string text = typed;
  std::erase(text, ' ');
  Terms terms;
  if (text.ends_with("+1")) {
    terms.excess = 1;
    text.resize(text.size() - 2);
  }
  if (text == "z" || text == "z(n,n)") return terms;
  if (text.starts_with(kOblong) && text.ends_with(')')) {
    const char* const end = &text.back();
    const auto [stop, error] = std::from_chars(text.data() + kOblong.size(), end, terms.extra_cols);
    const bool fits = terms.extra_cols >= 0 && terms.extra_cols <= kMaxLongSide;
    if (error == std::errc() && stop == end && fits) return terms;
  }
  throw Error(fmt::format("--terms {}: expected z, z+1, z(n,n+D) or z(n,n+D)+1", typed));
}

}  // namespace

void TableInput::add_to(Command& command) {
  minor = command.typed("--minor");
  command
      .option("--terms", terms,
              "What the terms of an OEIS b-file count; z(n,n+1)+1 and the like too")
      .value_name("z|z+1");
  command
      .option("--entries", entries, "What a table's plain numbers are, if its columns do not say")
      .one_of({"exact", "lower", "upper"});
}

TableReadOptions TableInput::options(Use use) const {
  TableReadOptions chosen;
  chosen.columns = use == Use::kCells ? TableColumns::kCells : TableColumns::kBounds;
  chosen.assumed = use == Use::kAssume;
  if (const std::string typed = minor ? minor() : ""; !typed.empty()) {
    const Problem problem = CommonOptions{.minor = typed}.problem(0, 0);
    chosen.minor = {problem.a, problem.b};
  }
  if (!terms.empty()) chosen.terms = parse_terms(terms);
  if (!entries.empty()) {
    chosen.entries = entries == "exact"   ? Meaning::kExact
                     : entries == "lower" ? Meaning::kLower
                                          : Meaning::kUpper;
  }
  return chosen;
}

std::vector<TableEntry> TableInput::read(const std::string& path, Use use) const {
  TableReading reading = read_table(path, options(use));
  for (const std::string& note : reading.notes) fmt::print(stderr, "zsolve: {}\n", note);
  return std::move(reading.entries);
}

}  // namespace zsolve::cli
