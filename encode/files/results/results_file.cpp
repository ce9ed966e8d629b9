#include "encode/files/results/results_file.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <set>

#include "encode/cell_label.hpp"
#include "encode/files/delimited.hpp"
#include "encode/files/matrices/code.hpp"
#include "encode/files/table_file.hpp"
#include "encode/files/text_input.hpp"
#include "solver/error.hpp"

namespace zsolve {
namespace {

constexpr double kLargestAmount = 1e18;

std::string count_field(std::optional<int> count) {
  return count ? std::to_string(*count) : "";
}

std::string seconds_field(std::optional<double> seconds) {
  return seconds ? fmt::format("{:.3f}", *seconds) : "";
}

std::string_view checkers_field(const ResultRow& row) {
  if (row.zcheck_seconds) return row.zformal_seconds ? "zcheck+zformal" : "zcheck";
  return row.zformal_seconds ? "zformal" : "";
}

// A spreadsheet may have saved it with a decimal comma.
std::optional<double> amount_in(const DelimitedRow& fields, std::string_view column) {
  std::string text(fields.text(column));
  if (text.empty()) return std::nullopt;
  std::ranges::replace(text, ',', '.');
  double amount = -1;
  const char* const end = text.data() + text.size();
  if (std::from_chars(text.data(), end, amount).ptr == end && amount >= 0 &&
      amount < kLargestAmount) {
    return amount;
  }
  throw Error(fmt::format("{} must be a number from 0 up, not '{}'", column, fields.text(column)));
}

ResultRow result_in(const DelimitedRow& fields) {
  ResultRow row{{fields.number("a"), fields.number("b"), fields.number("m"), fields.number("n")}};
  const auto [a, b, m, n] = row.problem;
  if (std::min({a, b, m, n}) < 1 || std::max(a, b) > kMaxMinorSide)
    throw Error(fmt::format("a and b must be from 1 to {}, and m and n at least 1", kMaxMinorSide));
  if (!fields.text("witness").empty()) row.witness = from_code(fields.text("witness"));
  row.upper = fields.optional_number("upper");
  row.argument = fields.text("argument");
  row.classes = fields.optional_number("classes");
  row.proof_bytes = static_cast<std::uint64_t>(amount_in(fields, "proof_bytes").value_or(0));
  row.disk_bytes = static_cast<std::uint64_t>(amount_in(fields, "disk_bytes").value_or(0));
  row.solve_seconds = amount_in(fields, "solve_seconds").value_or(0);
  row.zcheck_seconds = amount_in(fields, "zcheck_seconds");
  row.zformal_seconds = amount_in(fields, "zformal_seconds");
  row.change = fields.text("change");

  const std::string label = cell_label(row.problem);
  if (fields.optional_number("lower") != row.lower())
    throw Error(fmt::format("the lower bound of {} is not the ones of its witness", label));
  if (row.witness && !is_admissible(*row.witness, row.problem))
    throw Error(fmt::format("the witness of {} is not an admissible matrix of that size", label));
  check_consistent({row.problem, row.lower(), row.upper, ""});
  if (row.classes && (!row.upper || row.lower() != row.upper))
    throw Error(fmt::format("{} has a number of classes, but no exact value", label));
  return row;
}

}  // namespace

std::optional<int> ResultRow::lower() const {
  return witness ? std::optional(witness->ones()) : std::nullopt;
}

std::string_view ResultRow::status() const {
  if (!accepted()) return "unchecked";
  return settled() ? "settled" : "open";
}

std::string results_text(std::span<const ResultRow> rows) {
  std::string text =
      "a\tb\tm\tn\tlower\tupper\targument\twitness\tclasses\tproof_bytes\tdisk_bytes\t"
      "solve_seconds\tzcheck_seconds\tzformal_seconds\taccepted_by\tchange\tstatus\n";
  for (const ResultRow& row : rows) {
    const auto [a, b, m, n] = row.problem;
    text += fmt::format("{}\t{}\t{}\t{}\t{}\t{}\t{}\t{}\t{}\t{}\t{}\t{}\t{}\t{}\t{}\t{}\t{}\n", a,
                        b, m, n, count_field(row.lower()), count_field(row.upper), row.argument,
                        row.witness ? to_code(*row.witness) : "", count_field(row.classes),
                        row.proof_bytes, row.disk_bytes, seconds_field(row.solve_seconds),
                        seconds_field(row.zcheck_seconds), seconds_field(row.zformal_seconds),
                        checkers_field(row), row.change, row.status());
  }
  return text;
}

std::vector<ResultRow> parse_results(std::string_view text) {
  std::vector<ResultRow> rows;
  std::set<Problem> seen;
  for_each_delimited_row(text, {"a", "b", "m", "n", "lower", "upper", "witness"},
                         [&](const DelimitedRow& fields) {
                           const Problem problem = rows.emplace_back(result_in(fields)).problem;
                           if (!seen.insert(problem.canonical()).second)
                             throw Error(fmt::format("{} is listed twice", cell_label(problem)));
                         });
  if (rows.empty()) throw Error("the table has no rows");
  return rows;
}

std::vector<ResultRow> read_results_file(const std::string& path) {
  const std::string text = read_text_input(path);
  try {
    return parse_results(text);
  } catch (const Error& error) {
    throw Error(fmt::format("{}: {}", input_name(path), error.what()));
  }
}

}  // namespace zsolve
