#include "tools/zsolve/report/html_panel.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "encode/files/matrices/code.hpp"
#include "encode/files/matrices/pictures.hpp"
#include "search/symmetry/canonical.hpp"
#include "tools/zsolve/report/html_text.hpp"

namespace zsolve::html {
namespace {

// These keep the page small whatever the store holds.
constexpr std::size_t kMostClasses = 24;
constexpr std::size_t kMostLinks = 4;

bool is_drawn(const Problem& problem) {
  return std::max(problem.m, problem.n) <= kMaxSearchSide;
}

std::span<const Matrix> shown_classes(const ClassesClaim& list) {
  return std::span(list.classes).first(std::min(list.classes.size(), kMostClasses));
}

std::string shell_word(const std::string& path) {
  const auto is_plain = [](unsigned char letter) {
    return std::isalnum(letter) != 0 || letter == '/' || letter == '.' || letter == '_' ||
           letter == '-';
  };
  std::string word = path.starts_with('-') ? "./" + path : path;
  if (std::ranges::all_of(word, is_plain)) return word;
  std::string quoted = "'";
  for (const char letter : word) quoted += letter == '\'' ? "'\\''" : std::string(1, letter);
  return quoted + "'";
}

std::string fact(std::string_view name, const std::string& text) {
  return fmt::format("<dt>{}<dd>{}", name, escaped(text));
}

std::string copyable(const std::string& text) {
  return fmt::format("<code class=copy>{}</code>", escaped(text));
}

std::string explanation(const UpperClaim& claim) {
  const int more = claim.upper + 1;
  if (claim.argument == "trivial") return "the matrix has no more cells";
  if (claim.argument == "roman") return "Roman's counting bound";
  if (claim.argument == "deletion") {
    return fmt::format("with {} ones, dropping the lightest line would beat a smaller bound", more);
  }
  if (claim.argument == "partitions")
    return fmt::format("no line sums for {} ones survive counting", more);
  return claim.search ? fmt::format("each case with {} ones is refuted", more) : "unknown";
}

// Each sum, with the number of lines that have it as an exponent.
std::string sums_text(const std::vector<int>& sums) {
  std::map<int, int, std::greater<>> counts;
  for (const int sum : sums) ++counts[sum];
  std::string text;
  for (const auto& [sum, count] : counts) {
    text += fmt::format("{}{}<sup>{}</sup>", text.empty() ? "" : " ", sum, count);
  }
  return text;
}

std::string mark_facts(const SearchProof& proof) {
  if (proof.cases.empty() || !proof.cases[0].mark) return "";
  const Case& first = proof.cases[0];
  std::string catalogues;
  for (const Case& marked : proof.cases) {
    if (marked.mark) catalogues += (catalogues.empty() ? "" : ", ") + marked.mark->catalogue;
  }
  return fact("mark",
              fmt::format("a {} of the stored cell, with beta = {}",
                          first.transposed ? "row" : "column", first.mark->twice_beta / 2.0)) +
         fact("catalogues", catalogues);
}

std::string proof_facts(const SearchProof& proof, double seconds) {
  return mark_facts(proof) +
         fact("cost", fmt::format("{}; cases: {}, leaves: {}", seconds_text(seconds),
                                  proof.cases.size(), proof.leaves)) +
         fact("certificate", bytes_text(proof.proof_bytes));
}

// One line for each number of rows.
std::string all_bounds(std::vector<Dependency> bounds) {
  std::ranges::sort(bounds);
  std::string text;
  int rows = -1;
  for (const Dependency& bound : bounds) {
    if (std::exchange(rows, bound.m) != bound.m) text += '\n';
    text += fmt::format("{}×{}≤{}{} ", bound.m, bound.n, bound.upper, bound.assumed ? "*" : "");
  }
  return text;
}

std::string heading(const CellReport& cell) {
  const std::string value = cell.value();
  const bool one_sided = value.starts_with("≥") || value.starts_with("≤");
  const Colour& colour = colour_of(cell);
  std::string text = fmt::format(
      "<a class=close href=#none aria-label=Close>×</a><h2>{}({},{}) {}{}</h2>"
      "<span class=\"badge {}\">{}</span><dl>",
      function_symbol(cell.problem), cell.problem.m, cell.problem.n,
      one_sided ? "" : (cell.exact() ? "= " : "in "), value, colour.style, colour.meaning);
  if (cell.check) {
    text += fact(cell.check->checker(), cell.check->holds
                                            ? "verified in " + seconds_text(cell.check->seconds)
                                            : cell.check->error);
  }
  if (cell.earlier) {
    text += fact("earlier",
                 fmt::format("{} ({}) {}", interval_text(cell.earlier->lower, cell.earlier->upper),
                             cell.comparison, cell.earlier->source));
  }
  return text + "</dl>";
}

}  // namespace

std::string function_symbol(const Problem& problem) {
  return fmt::format("<i>z</i><sub>{}</sub>", problem.a == problem.b
                                                  ? std::to_string(problem.a)
                                                  : fmt::format("{},{}", problem.a, problem.b));
}

const Colour& colour_of(const CellReport& cell) {
  const auto& [counted, searched, open, conditional, failed] = kColours;
  switch (cell.status()) {
    case CellStatus::kExact:
      return cell.upper->search ? searched : counted;
    case CellStatus::kConditional:
      return conditional;
    case CellStatus::kFailed:
      return failed;
    default:
      return open;
  }
}

Panels::Panels(std::span<const CellReport> cells, const std::string& store, const GroupNamer& namer)
    : store_(shell_word(store)) {
  const auto add_group = [&](const Problem& problem, const Matrix& matrix) {
    if (is_drawn(problem) && group_index_.try_emplace({problem, matrix}, groups_.size()).second) {
      groups_.push_back(automorphism_group(matrix, allows_transposition(problem)));
    }
  };
  for (const CellReport& cell : cells) {
    shown_.insert(cell.problem);
    for (const auto& list : cell.classes) {
      for (const Matrix& matrix : shown_classes(*list)) add_group(cell.problem, matrix);
    }
  }
  // Only listed classes get names: a witness is one matrix among many, and GAP is slow.
  namer(groups_);
  for (const CellReport& cell : cells) {
    if (cell.lower) add_group(cell.problem, cell.lower->matrix);
  }
}

std::string Panels::panel(const CellReport& cell) const {
  std::string text =
      fmt::format("<section class=panel id={}>{}", cell_name(cell.problem), heading(cell));
  text += check_command(cell);
  if (cell.upper) text += upper_part(cell);
  for (const auto& list : cell.classes) text += classes_part(*list, cell.problem);
  if (cell.lower) {
    text += fmt::format("<h3>Lower bound {}</h3><dl>{}{}</dl>{}", cell.lower->matrix.ones(),
                        fact("found by", cell.lower->method),
                        fact("cost", seconds_text(cell.lower->seconds)),
                        matrix_part(cell.lower->matrix, cell.problem));
  }
  if (cell.lower || cell.upper) text += "<h3>Reproduce</h3>" + copyable(cell.reproduction(store_));
  return text + "</section>";
}

std::string Panels::upper_part(const CellReport& cell) const {
  const UpperClaim& claim = *cell.upper;
  std::string text = fmt::format("<h3>Upper bound {}</h3><dl>", claim.upper);
  text += fact("argument", fmt::format("{}: {}", claim.argument, explanation(claim)));
  text += claim.search ? proof_facts(*claim.search, claim.seconds)
                       : fact("cost", seconds_text(claim.seconds));
  if (cell.conditional() && cell.unconditional_upper) {
    text += fact("unassumed", fmt::format("at most {}", *cell.unconditional_upper));
  }
  return text + dependencies(cell.problem, claim.dependencies) + "</dl>";
}

std::string Panels::classes_part(const ClassesClaim& list, const Problem& problem) const {
  const std::size_t count = list.classes.size();
  std::string text = fmt::format(
      "<h3>{} {} with {} ones{}</h3><dl>{}{}</dl>", count, count == 1 ? "class" : "classes",
      list.ones, list.standing.conditional ? ", conditional" : "",
      proof_facts(list.search, list.seconds), dependencies(problem, list.dependencies));
  for (const Matrix& matrix : shown_classes(list)) text += matrix_part(matrix, problem);
  if (count > kMostClasses)
    text += fmt::format("<p class=dim>The first {} are shown.", kMostClasses);
  return text + copyable(fmt::format("zsolve enumerate {} {} {} {} --store {}{}", problem.m,
                                     problem.n, list.ones, minor_option(problem), store_,
                                     list.standing.conditional ? " --assume TABLE" : ""));
}

std::string Panels::matrix_part(const Matrix& matrix, const Problem& problem) const {
  if (!is_drawn(problem)) {
    return "<p class=dim>Too wide to draw here.</p>" +
           copyable(fmt::format("zsolve convert {}/cells/{}/lower-{}.json", store_,
                                cell_name(problem), matrix.ones()));
  }
  const AutomorphismGroup& group = groups_[group_index_.at({problem, matrix})];
  const std::string name = group.name.empty() ? "" : group.name + ", ";
  return fmt::format("{}<dl>{}<dt>sums<dd>rows {}; columns {}<dt>code<dd><code>{}</code></dl>",
                     svg_picture(matrix),
                     fact("group", fmt::format("{}order {}{}", name, group.order,
                                               matrix == matrix.transposed() ? "; symmetric" : "")),
                     sums_text(matrix.row_sums()), sums_text(matrix.col_sums()), to_code(matrix));
}

std::string Panels::dependencies(const Problem& problem, std::vector<Dependency> bounds) const {
  if (bounds.empty()) return "";
  std::ranges::stable_sort(bounds, std::greater<>(), &Dependency::upper);
  std::string text = "<dt>rests on<dd>";
  for (const Dependency& bound : std::span(bounds).first(std::min(bounds.size(), kMostLinks))) {
    const Problem smaller = problem.resized(bound.m, bound.n);
    const std::string words = fmt::format("{}×{}≤{}", bound.m, bound.n, bound.upper);
    if (bound.assumed || !shown_.contains(smaller.canonical())) {
      text += words + (bound.assumed ? " (assumed) " : " ");
    } else {
      text += fmt::format("<a href=#{}>{}</a> ", cell_name(smaller), words);
    }
  }
  if (bounds.size() <= kMostLinks) return text;
  return text + fmt::format("<details><summary>all {} bounds</summary><pre>{}</pre></details>",
                            bounds.size(), all_bounds(bounds));
}

std::string Panels::check_command(const CellReport& cell) const {
  const bool assumes =
      cell.conditional() || std::ranges::any_of(cell.classes, [](const auto& list) {
        return list->standing.conditional;
      });
  return copyable(fmt::format("zcheck {} --cell {}{}", store_, cell_name(cell.problem),
                              assumes ? " --assume TABLE" : ""));
}

}  // namespace zsolve::html
