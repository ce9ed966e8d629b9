#include "bench/comparison.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace zsolve::bench {
namespace {

constexpr Run kNoWork{.status = Status::kUnsat};

void accumulate(Run& total, const Run& run) {
  if (!run.finished()) total.status = Status::kUnknown;
  total.seconds += run.seconds;
  total.peak_kilobytes = std::max(total.peak_kilobytes, run.peak_kilobytes);
  total.proof_bytes += run.proof_bytes;
  total.cases_done += run.cases_done;
}

}  // namespace

std::optional<double> Comparison::ratio() const {
  if (!zsolve.finished() || zsolve.seconds <= 0 || other.seconds <= 0) return std::nullopt;
  return other.seconds / zsolve.seconds;
}

std::string Comparison::ratio_text() const {
  const std::optional<double> value = ratio();
  return value ? fmt::format("{}{}x", other.finished() ? "" : "> ", rounded(*value)) : "-";
}

std::optional<Comparison> Series::total() const {
  std::optional<Comparison> sum;
  for (const std::optional<Comparison>& entry : by_instance) {
    if (!entry) continue;
    if (!sum) sum = {kNoWork, kNoWork};
    accumulate(sum->other, entry->other);
    accumulate(sum->zsolve, entry->zsolve);
  }
  return sum;
}

std::vector<Series> peer_series(const Report& report) {
  std::vector<Series> all;
  for (std::size_t k = 0; k < report.settings.peers.size(); ++k) {
    all.push_back({report.settings.peers[k].name(), {}});
    for (const Result& result : report.results) {
      std::optional<Comparison>& entry = all.back().by_instance.emplace_back();
      if (const std::optional<Run>& run = result.peers[k]) entry = {*run, result.zsolve};
    }
  }
  return all;
}

std::vector<Series> ablation_series(const Report& report) {
  std::vector<Series> all;
  for (std::size_t k = 0; k < report.settings.ablated.size(); ++k) {
    all.push_back({report.settings.ablated[k], {}});
    for (const Result& result : report.results) {
      all.back().by_instance.emplace_back(Comparison{result.ablations[k], result.zsolve});
    }
  }
  return all;
}

Run zsolve_total(const Report& report) {
  Run total = kNoWork;
  for (const Result& result : report.results) accumulate(total, result.zsolve);
  return total;
}

std::string rounded(double value) {
  if (value <= 0) return "0";
  const int decimals = 2 - static_cast<int>(std::floor(std::log10(value)));
  return fmt::format("{:.{}f}", value, std::clamp(decimals, 0, 4));
}

}  // namespace zsolve::bench
