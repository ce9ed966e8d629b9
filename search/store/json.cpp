#include "search/store/json.hpp"

#include <nlohmann/json.hpp>

#include "encode/marking.hpp"

namespace zsolve {

void to_json(nlohmann::json& json, const Matrix& matrix) {
  json = matrix.to_strings();
}

void from_json(const nlohmann::json& json, Matrix& matrix) {
  matrix = Matrix::from_strings(json.get<std::vector<std::string>>());
}

void to_json(nlohmann::json& json, const Interval& interval) {
  json = nlohmann::json::array({interval.lo, interval.hi});
}

void from_json(const nlohmann::json& json, Interval& interval) {
  json.at(0).get_to(interval.lo);
  json.at(1).get_to(interval.hi);
}

void to_json(nlohmann::json& json, const Case& limits) {
  json["transposed"] = limits.transposed;
  if (limits.mark) {
    json["twice_beta"] = limits.mark->twice_beta;
    json["catalogue"] = limits.mark->catalogue;
    return;
  }
  json["rows"] = limits.rows;
  json["cols"] = limits.cols;
  json["row_ranks"] = limits.row_ranks;
}

void from_json(const nlohmann::json& json, Case& limits) {
  json.at("transposed").get_to(limits.transposed);
  if (json.contains("catalogue")) {
    limits.mark = {json.at("twice_beta").get<int>(), json.at("catalogue").get<std::string>()};
    if (!ProjectionKind::named(limits.mark->catalogue) || limits.mark->twice_beta < 0 ||
        limits.mark->twice_beta > Marking::kMaxTwiceBeta) {
      throw nlohmann::json::other_error::create(501, "a case's mark is out of range", &json);
    }
    return;
  }
  json.at("rows").get_to(limits.rows);
  json.at("cols").get_to(limits.cols);
  limits.row_ranks = json.value("row_ranks", std::vector<int>());
}

void to_json(nlohmann::json& json, const Dependency& dependency) {
  json["m"] = dependency.m;
  json["n"] = dependency.n;
  json["upper"] = dependency.upper;
  json["assumed"] = dependency.assumed;
}

void from_json(const nlohmann::json& json, Dependency& dependency) {
  json.at("m").get_to(dependency.m);
  json.at("n").get_to(dependency.n);
  json.at("upper").get_to(dependency.upper);
  json.at("assumed").get_to(dependency.assumed);
}

void to_json(nlohmann::json& json, const Problem& problem) {
  json["a"] = problem.a;
  json["b"] = problem.b;
  json["m"] = problem.m;
  json["n"] = problem.n;
}

void from_json(const nlohmann::json& json, Problem& problem) {
  json.at("a").get_to(problem.a);
  json.at("b").get_to(problem.b);
  json.at("m").get_to(problem.m);
  json.at("n").get_to(problem.n);
}

void to_json(nlohmann::json& json, const SolverStats& stats) {
  json["decisions"] = stats.decisions;
  json["propagations"] = stats.propagations;
  json["conflicts"] = stats.conflicts;
  json["restarts"] = stats.restarts;
  json["work"] = stats.work;
  json["propagators"] = nlohmann::json::object();
  for (const auto& [name, counts] : stats.propagators) {
    nlohmann::json& entry = json["propagators"][name];
    entry["calls"] = counts.calls;
    entry["propagations"] = counts.propagations;
    entry["conflicts"] = counts.conflicts;
    entry["reasons"] = counts.reasons;
    entry["mean_reason_length"] =
        counts.reasons == 0
            ? 0.0
            : static_cast<double>(counts.reason_literals) / static_cast<double>(counts.reasons);
    entry["seconds"] = counts.seconds;
    for (const DepthStats& depth : counts.by_depth) {
      entry["by_depth"].push_back(
          {{"nodes", depth.nodes}, {"conflicts", depth.conflicts}, {"prunings", depth.prunings}});
    }
  }
}

}  // namespace zsolve
