#include <fmt/format.h>

#include <algorithm>

#include "bench/comparison.hpp"
#include "bench/markup.hpp"
#include "bench/output.hpp"

namespace zsolve::bench {
namespace {

std::string answer(const Run& run) {
  return !run.finished() ? "time-out" : run.status == Status::kSat ? "sat" : "unsat";
}

std::string seconds(const Run& run) {
  return (run.finished() ? "" : "> ") + rounded(run.seconds);
}

std::string memory(long kilobytes) {
  return rounded(static_cast<double>(kilobytes) * 1024 / 1e6);
}

Row costs(const std::string& name, const std::string& outcome, const Run& run) {
  return {name, outcome, seconds(run), memory(run.peak_kilobytes),
          rounded(static_cast<double>(run.proof_bytes) / 1e6)};
}

// An uncertified result hides the acceptance of others in a total, but never a rejection.
Row with_check(Row row, const std::optional<Check>& check, bool certified) {
  if (!certified && (!check || check->accepted)) {
    row.emplace_back("uncertified");
  } else if (check) {
    row.insert(row.end(), {check->accepted ? "accepted" : "REJECTED", rounded(check->seconds),
                           memory(check->peak_kilobytes)});
  }
  return row;
}

std::string zsolve_table(const Report& report) {
  std::vector<Row> rows{
      {"zsolve", "answer", "seconds", "peak MB", "proof MB", "zcheck", "seconds", "peak MB"}};
  std::optional<Check> total;
  for (const Result& result : report.results) {
    rows.push_back(with_check(costs(result.instance.name(), answer(result.zsolve), result.zsolve),
                              result.check, result.certified));
    if (!result.check) continue;
    const Check before = total.value_or(Check{.accepted = true});
    total = {before.accepted && result.check->accepted, before.seconds + result.check->seconds,
             std::max(before.peak_kilobytes, result.check->peak_kilobytes)};
  }
  const bool certified = std::ranges::all_of(report.results, &Result::certified);
  rows.push_back(with_check(costs("total", "", zsolve_total(report)), total, certified));
  return render(rows);
}

std::string peer_table(const Report& report, const Series& peer, bool by_cases) {
  std::vector<Row> rows{{peer.name, "answer", "seconds", "peak MB", "proof MB", "cases", "ratio"}};
  const auto add_row = [&](const std::string& name, const std::string& outcome,
                           const Comparison& entry, int cases) {
    rows.push_back(costs(name, outcome, entry.other));
    rows.back().push_back(by_cases ? fmt::format("{}/{}", entry.other.cases_done, cases) : "-");
    rows.back().push_back(entry.ratio_text());
  };
  int all_cases = 0;
  for (std::size_t i = 0; i < report.results.size(); ++i) {
    const Result& result = report.results[i];
    all_cases += result.cases.value_or(0);
    if (const std::optional<Comparison>& entry = peer.by_instance[i]) {
      add_row(result.instance.name(), answer(entry->other), *entry, result.cases.value_or(0));
    }
  }
  const std::optional<Comparison> total = peer.total();
  if (!total) return fmt::format("{} can state none of these instances.\n\n", peer.name);
  add_row("total", "", *total, all_cases);
  return render(rows);
}

std::string ablation_table(const Report& report) {
  std::vector<Row> rows{{"without", "seconds", "ratio", "time-outs", "worst ratio", "on"}};
  for (const Series& ablation : ablation_series(report)) {
    int time_outs = 0;
    std::size_t worst = 0;
    for (std::size_t i = 0; i < ablation.by_instance.size(); ++i) {
      time_outs += ablation.by_instance[i]->other.finished() ? 0 : 1;
      if (ablation.by_instance[i]->ratio() > ablation.by_instance[worst]->ratio()) worst = i;
    }
    const Comparison total = ablation.total().value();
    rows.push_back({ablation.name, seconds(total.other), total.ratio_text(),
                    std::to_string(time_outs), ablation.by_instance[worst]->ratio_text(),
                    report.results[worst].instance.name()});
  }
  return rows.size() == 1 ? "" : render(rows);
}

std::string verdict(const Report& report) {
  std::string text;
  for (const Result& result : report.results) {
    if (!result.agrees()) text += "THE ANSWERS DISAGREE on " + result.instance.name() + ".\n";
  }
  const Settings& settings = report.settings;
  if (text.empty() && !settings.peers.empty()) text = "No two answers disagree.\n";
  if (!report.complete) text += "Stopped early: the remaining instances are left out.\n";
  return text + fmt::format("Threads: {}. Runs of zsolve for the median: {}. Proofs: {}.{}\n",
                            settings.threads, settings.repeats,
                            settings.proofs ? "written" : "none",
                            settings.peers.empty() && settings.ablated.empty()
                                ? ""
                                : " A ratio is a time over zsolve's.");
}

}  // namespace

std::string to_text(const Report& report) {
  if (report.results.empty()) return "Stopped before any instance was measured.\n";
  std::string text = zsolve_table(report);
  const std::vector<Series> peers = peer_series(report);
  for (std::size_t k = 0; k < peers.size(); ++k) {
    text += peer_table(report, peers[k], report.settings.peers[k].reads_cnf());
  }
  return text + ablation_table(report) + verdict(report);
}

}  // namespace zsolve::bench
