#include "tools/zsolve/report/cell_report.hpp"

#include <fmt/core.h>

#include "tools/zsolve/tables/cell_text.hpp"
#include "tools/zsolve/tables/compare.hpp"

namespace zsolve {
namespace {

std::optional<CheckResult> check_of(const CellReport& cell, const CheckResults& checks) {
  std::vector<ClaimName> claims;
  if (cell.lower) claims.push_back({"lower", cell.lower->matrix.ones()});
  if (cell.upper) claims.push_back({"upper", cell.upper->upper, cell.conditional()});
  const std::size_t bounds = claims.size();
  for (const auto& list : cell.classes) {
    claims.push_back({"classes", list->ones, list->standing.conditional});
  }
  CheckResult total;
  std::size_t checked = 0;
  for (std::size_t index = 0; index < claims.size(); ++index) {
    std::optional<CheckResult> result = checks.find(cell.problem, claims[index]);
    if (result && !result->holds) return result;
    if (!result || index >= bounds) continue;
    total.seconds += result->seconds;
    total.formal = result->formal && (checked == 0 || total.formal);
    ++checked;
  }
  return bounds > 0 && checked == bounds ? std::optional(total) : std::nullopt;
}

}  // namespace

std::string change_against(const BoundTable& earlier, const Problem& problem,
                           std::optional<int> lower, std::optional<int> upper) {
  if (!lower && !upper) return "";
  CellResult ours;
  ours.problem = problem;
  ours.lower = lower.value_or(0);
  ours.upper = upper.value_or(problem.m * problem.n);
  const Comparison found = compare({&ours, 1}, earlier);
  if (!found.contradictions.empty()) return "contradicts";
  if (!found.improvements.empty()) return ours.exact() ? "closes" : "improves";
  return found.weaker.empty() ? "agrees" : "weaker";
}

CellStatus CellReport::status() const {
  if (check && !check->holds) return CellStatus::kFailed;
  if (!lower && !upper && classes.empty()) return CellStatus::kAbsent;
  if (conditional()) return CellStatus::kConditional;
  return exact() ? CellStatus::kExact : CellStatus::kOpen;
}

std::string CellReport::value() const {
  return interval_text(lower ? std::optional(lower->matrix.ones()) : std::nullopt,
                       upper ? std::optional(upper->upper) : std::nullopt) +
         (conditional() ? "*" : "");
}

double CellReport::seconds() const {
  return (lower ? lower->seconds : 0) + (upper ? upper->seconds : 0);
}

std::uint64_t CellReport::proof_bytes() const {
  return upper && upper->search ? upper->search->proof_bytes : 0;
}

std::string CellReport::reproduction(const std::string& store) const {
  const std::string minor = fmt::format("{} --store {}", minor_option(problem), store);
  const std::string assumption = conditional() ? " --assume TABLE" : "";
  const auto solve = [&](std::string_view verb, std::string_view ones) {
    return fmt::format("zsolve {} {} {}{} {}{} --check", verb, problem.m, problem.n, ones, minor,
                       assumption);
  };
  const bool imported = lower && lower->method == "imported";
  std::string steps;
  if (imported) {
    steps = fmt::format("zsolve verify WITNESS {}; ", minor);
  } else if (lower && !exact()) {
    steps = solve("decide", fmt::format(" {}", lower->matrix.ones())) + "; ";
  }
  if (exact()) return steps + solve("value", "");
  if (upper) return steps + solve("decide", fmt::format(" {}", upper->upper + 1));
  return steps.substr(0, steps.rfind(';'));
}

CellReport report_cell(Store& store, const Problem& problem, const CheckResults& checks,
                       const BoundTable& earlier) {
  CellReport cell;
  cell.problem = problem;
  cell.lower = store.lower(problem);
  cell.upper = store.upper(problem);
  if (cell.upper && !cell.conditional()) cell.unconditional_upper = cell.upper->upper;
  // The store was opened without assumptions, so conditional claims do not count in it.
  const CellClaims claims = store.claims(problem);
  for (const auto& claim : claims.upper) {
    if (claim->standing.conditional && (!cell.upper || claim->upper < cell.upper->upper))
      cell.upper = claim;
  }
  for (const auto& list : claims.classes) {
    const auto counting = store.classes(problem, list->ones);
    if (counting ? counting == list : list->standing.conditional) cell.classes.push_back(list);
  }
  cell.check = check_of(cell, checks);
  if (const TableEntry* entry = earlier.find(problem)) {
    cell.earlier = *entry;
    cell.comparison = change_against(
        earlier, problem, cell.lower ? std::optional(cell.lower->matrix.ones()) : std::nullopt,
        cell.upper ? std::optional(cell.upper->upper) : std::nullopt);
  }
  return cell;
}

std::string minor_option(const Problem& problem) {
  return "--minor " + function_name(problem).substr(1);
}

std::string status_name(CellStatus status) {
  constexpr const char* kNames[] = {"absent", "open", "conditional", "exact", "failed"};
  return kNames[static_cast<int>(status)];
}

std::string interval_text(std::optional<int> lower, std::optional<int> upper) {
  if (lower && upper) {
    return lower == upper ? std::to_string(*lower) : fmt::format("{}–{}", *lower, *upper);
  }
  if (lower) return fmt::format("≥{}", *lower);
  return upper ? fmt::format("≤{}", *upper) : "?";
}

std::string seconds_text(double seconds) {
  if (seconds < 0.001) return "<1 ms";
  if (seconds < 0.9995) return fmt::format("{:.0f} ms", seconds * 1000);
  return fmt::format("{:.{}f} s", seconds, seconds < 100 ? 1 : 0);
}

std::string bytes_text(std::uint64_t bytes) {
  if (bytes < 1000) return fmt::format("{} B", bytes);
  double size = static_cast<double>(bytes) / 1000;
  for (const char* unit : {"kB", "MB", "GB"}) {
    if (size < 1000) return fmt::format("{:.1f} {}", size, unit);
    size /= 1000;
  }
  return fmt::format("{:.1f} TB", size);
}

}  // namespace zsolve
