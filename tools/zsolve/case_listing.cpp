#include "tools/zsolve/case_listing.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <limits>
#include <nlohmann/json.hpp>

#include "encode/bounds.hpp"
#include "solver/error.hpp"
#include "tools/zsolve/progress_line.hpp"

namespace zsolve::cli {

void CaseOptions::add_to(Command& command) {
  command.option("M", rows, "Rows").required().range(1, kMaxSearchSide);
  command.option("N", cols, "Columns").required().range(1, kMaxSearchSide);
  command.option("W", ones, "The exact number of ones")
      .required()
      .range(0, std::numeric_limits<int>::max());
  common.add_to(command);
  solving.add_to(command);
}

CaseListing::CaseListing(const CaseOptions& options) : options_(options), run_(options.solving) {
  const Problem problem = options.problem();
  // Smaller bounds can take long, and cannot remove a case where there is none.
  if (!has_surviving_pair(problem, options.ones, SmallerBounds(problem, {}), &run_.stop())) return;
  run_.execute([&] { dependencies_ = run_.prover().dependencies(problem); });
}

void CaseListing::for_each(const PairVisitor& visit) {
  const Problem problem = options_.problem();
  run_.stage().begin("listing cases");
  const auto count_and_visit = [&](const Partition& rows, const Partition& cols) {
    run_.stage().done = ++count_;
    return visit(rows, cols);
  };
  complete_ = for_each_paper_case(problem, options_.ones, SmallerBounds(problem, dependencies_),
                                  count_and_visit, &run_.stop());
}

std::vector<Case> CaseListing::collect() {
  const ProgressLine line(run_.stage());
  std::vector<Case> cases;
  for_each([&](const Partition& rows, const Partition& cols) {
    if (cases.size() == kMaxHeld) {
      throw Error(fmt::format(
          "more than {} cases; `zsolve partitions` lists any number as text, or with --count",
          kMaxHeld));
    }
    cases.push_back(fixed_case(rows, cols));
    return true;
  });
  return cases;
}

bool CaseListing::interrupted() {
  complete_ = complete_ && !run_.stop().requested();
  return !complete_;
}

int CaseListing::finish(nlohmann::json& json) {
  bool conditional = false;
  ResultClaims proved = run_.claims();
  for (const Dependency& bound : dependencies_) {
    const Problem cell = options_.problem().resized(bound.m, bound.n);
    conditional = conditional || bound.assumed;
    if (!bound.assumed) proved.add_upper(cell);
  }
  json["count"] = count_;
  json["complete"] = complete_;
  json["conditional"] = conditional;
  if (!options_.common.json) {
    fmt::print("{} case{}{}{}\n", count_, count_ == 1 ? "" : "s",
               conditional ? ", conditional on the assumed bounds" : "",
               complete_ ? "" : "; stopped early, so the output is incomplete");
  }
  run_.finish(proved, options_.common.json ? &json : nullptr);
  return complete_ ? 0 : 3;
}

nlohmann::json sums_json(const Case& sums) {
  const auto fixed = [](const std::vector<Interval>& lines) {
    Partition parts(lines.size());
    std::transform(lines.begin(), lines.end(), parts.begin(), std::mem_fn(&Interval::lo));
    return parts;
  };
  return {{"rows", fixed(sums.rows)}, {"cols", fixed(sums.cols)}};
}

}  // namespace zsolve::cli
