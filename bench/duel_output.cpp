#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "bench/comparison.hpp"
#include "bench/duel.hpp"
#include "bench/markup.hpp"

namespace zsolve::bench {
namespace {

struct Quantity {
  const char* key;
  const char* heading;
  double (*of)(const Run&);
  double unit;  ///< Of the table.
};

constexpr std::array kQuantities{
    Quantity{"seconds", "seconds", [](const Run& run) { return run.seconds; }, 1},
    Quantity{"work", "work, millions", [](const Run& run) { return static_cast<double>(run.work); },
             1e6},
    Quantity{"conflicts", "conflicts",
             [](const Run& run) { return static_cast<double>(run.conflicts); }, 1}};

struct Summary {
  std::array<double, 2> means{};
  std::optional<Ratio> ratio;
};

Summary summary_of(const std::vector<RunPair>& pairs, const Quantity& quantity) {
  Summary summary;
  std::vector<std::array<double, 2>> values;
  for (const RunPair& pair : pairs) {
    values.push_back({quantity.of(pair[0]), quantity.of(pair[1])});
    for (const int side : {0, 1})
      summary.means[side] += values.back()[side] / static_cast<double>(pairs.size());
  }
  summary.ratio = paired_ratio(values);
  return summary;
}

Row summary_row(const std::string& name, const Summary& summary, double unit) {
  Row row{name, rounded(summary.means[0] / unit), rounded(summary.means[1] / unit)};
  if (const std::optional<Ratio>& ratio = summary.ratio) {
    row.insert(row.end(), {fmt::format("{:.3f}", ratio->value),
                           fmt::format("{:.3f} to {:.3f}", ratio->low, ratio->high),
                           ratio->low > 1    ? "A"
                           : ratio->high < 1 ? "B"
                                             : "unclear"});
  }
  return row;
}

std::string quantity_table(const DuelReport& report, const Quantity& quantity) {
  std::vector<Row> rows{{quantity.heading, "A", "B", "B / A", "95% interval", "less"}};
  for (const DuelResult& result : report.results) {
    const auto outcome = [&](int side) {
      return result.pairs.back()[side].finished() ? "finished" : "time-out";
    };
    const std::string name = result.instance.name();
    rows.push_back(result.finished()
                       ? summary_row(name, summary_of(result.pairs, quantity), quantity.unit)
                       : Row{name, outcome(0), outcome(1)});
  }
  if (const std::vector<RunPair> totals = report.totals(); !totals.empty())
    rows.push_back(summary_row("total", summary_of(totals, quantity), quantity.unit));
  return render(rows);
}

std::string remarks_on(const DuelResult& result) {
  const std::string name = result.instance.name();
  std::string text;
  if (!result.agree) text += fmt::format("THE ANSWERS DISAGREE on {}.\n", name);
  if (!result.finished()) text += fmt::format("The totals leave out {}.\n", name);
  for (const int side : {0, 1}) {
    const std::optional<Check>& check = result.checks[side];
    if (check && !check->accepted)
      text += fmt::format("zcheck REJECTED the certificate of {} on {}.\n", "AB"[side], name);
    if (!result.certified[side])
      text += fmt::format("The answer of {} on {} is uncertified.\n", "AB"[side], name);
  }
  return text;
}

nlohmann::json summaries_json(const std::vector<RunPair>& pairs) {
  nlohmann::json object;
  for (const Quantity& quantity : kQuantities) {
    const auto [means, ratio] = summary_of(pairs, quantity);
    nlohmann::json& entry = object[quantity.key];
    entry = {{"means", means}, {"ratio", nullptr}, {"interval", nullptr}};
    if (!ratio) continue;
    entry["ratio"] = ratio->value;
    entry["interval"] = {ratio->low, ratio->high};
  }
  return object;
}

nlohmann::json duel_json(const DuelResult& result) {
  const auto [a, b, m, n] = result.instance.problem;
  nlohmann::json object{{"a", a},
                        {"b", b},
                        {"m", m},
                        {"n", n},
                        {"w", result.instance.ones},
                        {"agree", result.agree},
                        {"certified", result.certified}};
  object["summary"] = result.finished() ? summaries_json(result.pairs) : nlohmann::json();
  for (const std::optional<Check>& check : result.checks)
    object["accepted"].push_back(check ? nlohmann::json(check->accepted) : nlohmann::json());
  for (const RunPair& pair : result.pairs) {
    nlohmann::json runs;
    for (const Run& run : pair) {
      runs.push_back({{"finished", run.finished()},
                      {"seconds", run.seconds},
                      {"work", run.work},
                      {"conflicts", run.conflicts}});
    }
    object["runs"].push_back(std::move(runs));
  }
  return object;
}

}  // namespace

std::string to_text(const DuelReport& report) {
  if (report.results.empty()) return "Stopped before any instance was measured.\n";
  const DuelSettings& settings = report.settings;
  std::string text;
  for (const int side : {0, 1}) {
    const std::vector<std::string>& words = settings.options[side];
    text += fmt::format("{}: {}{}\n", "AB"[side], words.empty() ? "the defaults" : "",
                        fmt::join(words, " "));
  }
  text += '\n';
  for (const Quantity& quantity : kQuantities) text += quantity_table(report, quantity);
  int accepted = 0;
  for (const DuelResult& result : report.results) {
    text += remarks_on(result);
    for (const std::optional<Check>& check : result.checks)
      accepted += check && check->accepted ? 1 : 0;
  }
  if (!report.complete) text += "Stopped early: the remaining instances are left out.\n";
  return text +
         fmt::format("Threads: {}. Seeds: {}. Runs for each seed's median: {}. Proofs: {}.\n",
                     settings.common.threads, settings.seeds, settings.common.repeats,
                     settings.common.proofs
                         ? fmt::format("written, and {} accepted by zcheck", accepted)
                         : "none");
}

std::string to_json(const DuelReport& report) {
  const DuelSettings& settings = report.settings;
  nlohmann::json object{{"complete", report.complete},
                        {"sound", report.sound()},
                        {"threads", settings.common.threads},
                        {"repeats", settings.common.repeats},
                        {"proofs", settings.common.proofs},
                        {"first_seed", settings.first_seed},
                        {"seeds", settings.seeds},
                        {"instances", nlohmann::json::array()}};
  for (const std::vector<std::string>& words : settings.options)
    object["configurations"].push_back(nlohmann::json(words));
  for (const DuelResult& result : report.results) object["instances"].push_back(duel_json(result));
  const std::vector<RunPair> totals = report.totals();
  object["total"] = totals.empty() ? nlohmann::json() : summaries_json(totals);
  return object.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace) + '\n';
}

}  // namespace zsolve::bench
