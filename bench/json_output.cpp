#include <nlohmann/json.hpp>

#include "bench/comparison.hpp"
#include "bench/output.hpp"

namespace zsolve::bench {
namespace {

using nlohmann::json;

json costs(const Run& run) {
  return {{"finished", run.finished()},
          {"seconds", run.seconds},
          {"peak_kilobytes", run.peak_kilobytes},
          {"proof_bytes", run.proof_bytes}};
}

const char* status(const Run& run) {
  return !run.finished() ? "unknown" : run.status == Status::kSat ? "sat" : "unsat";
}

json compared(const std::string& name, const Comparison& entry) {
  json object = costs(entry.other);
  const std::optional<double> ratio = entry.ratio();
  object["name"] = name;
  object["cases_done"] = entry.other.cases_done;
  object["ratio"] = ratio ? json(*ratio) : json();
  object["ratio_is_lower_bound"] = !entry.other.finished();
  return object;
}

json instance_json(const Result& result) {
  const auto [a, b, m, n] = result.instance.problem;
  json object{{"a", a}, {"b", b}, {"m", m}, {"n", n}, {"w", result.instance.ones}};
  object["agree"] = result.agrees();
  object["cases"] = result.cases ? json(*result.cases) : json();
  object["zsolve"] = costs(result.zsolve);
  object["zsolve"]["status"] = status(result.zsolve);
  object["certified"] = result.certified;
  object["check"] = nullptr;
  if (result.check) {
    object["check"] = {{"accepted", result.check->accepted},
                       {"seconds", result.check->seconds},
                       {"peak_kilobytes", result.check->peak_kilobytes}};
  }
  return object;
}

// Puts the series under `key`, in each instance and in the total.
void add_series(json& object, const std::string& key, const std::vector<Series>& all) {
  object["total"][key] = json::array();
  for (json& instance : object["instances"]) instance[key] = json::array();
  for (const Series& series : all) {
    for (std::size_t i = 0; i < series.by_instance.size(); ++i) {
      const std::optional<Comparison>& entry = series.by_instance[i];
      if (!entry) continue;
      object["instances"][i][key].emplace_back(compared(series.name, *entry))["status"] =
          status(entry->other);
    }
    if (const auto total = series.total()) {
      object["total"][key].push_back(compared(series.name, *total));
    }
  }
}

}  // namespace

std::string to_json(const Report& report) {
  const Settings& settings = report.settings;
  json object{{"complete", report.complete}, {"sound", report.sound()},
              {"threads", settings.threads}, {"repeats", settings.repeats},
              {"proofs", settings.proofs},   {"options", settings.options},
              {"instances", json::array()}};
  for (const Result& result : report.results) object["instances"].push_back(instance_json(result));
  object["total"]["zsolve"] = costs(zsolve_total(report));
  add_series(object, "peers", peer_series(report));
  add_series(object, "ablations", ablation_series(report));
  return object.dump(-1, ' ', false, json::error_handler_t::replace) + '\n';
}

}  // namespace zsolve::bench
