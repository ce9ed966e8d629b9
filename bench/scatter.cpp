#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "bench/duel.hpp"
#include "bench/markup.hpp"

namespace zsolve::bench {
namespace {

constexpr int kPanelSide = 320;
constexpr int kPanelGap = 80;
constexpr int kPanelTop = 40;

struct ScatterPoint {
  std::array<double, 2> logs;
  bool finished;
  std::string label;
};

// A count of 0 has no place on a logarithmic axis, and a run that was killed has no count.
template <class Value>
std::vector<ScatterPoint> scatter_points(const DuelReport& report, Value value) {
  std::vector<ScatterPoint> points;
  for (const DuelResult& result : report.results) {
    std::uint64_t seed = report.settings.first_seed;
    for (const auto& [first, second] : result.pairs) {
      const std::string label = fmt::format("{}, seed {}", result.instance.name(), seed++);
      if (value(first) <= 0 || value(second) <= 0) continue;
      points.push_back({{std::log10(value(first)), std::log10(value(second))},
                        first.finished() && second.finished(),
                        label});
    }
  }
  return points;
}

std::string label_at(double x, double y, std::string_view anchor, std::string_view words) {
  return fmt::format("<text x=\"{:.0f}\" y=\"{:.0f}\" text-anchor=\"{}\">{}</text>\n", x, y, anchor,
                     escape_xml(words));
}

// Both axes span the same whole decades, so that the diagonal means no difference.
std::string scatter_panel(const std::vector<ScatterPoint>& points, std::string_view title,
                          int left) {
  double least = points.empty() ? 0 : points[0].logs[0];
  double most = least;
  for (const ScatterPoint& point : points) {
    least = std::min({least, point.logs[0], point.logs[1]});
    most = std::max({most, point.logs[0], point.logs[1]});
  }
  const int first = static_cast<int>(std::floor(least));
  const int last = static_cast<int>(std::floor(most)) + 1;
  const auto place = [&](double log) { return (log - first) / (last - first) * kPanelSide; };

  std::string svg = fmt::format("<g transform=\"translate({} {})\">\n", left, kPanelTop);
  for (int decade = first; decade <= last; ++decade) {
    const double at = place(decade);
    const std::string tick = fmt::format("{:g}", std::pow(10.0, decade));
    svg += fmt::format(R"(<path d="M{0:.0f} 0V{2}M0 {1:.0f}H{2}" stroke="#dddddd"/>)", at,
                       kPanelSide - at, kPanelSide);
    svg += label_at(at, kPanelSide + 18, "middle", tick);
    svg += label_at(-6, kPanelSide - at + 4, "end", tick);
  }
  svg += fmt::format(R"(<path d="M0 {0}L{0} 0" stroke="#555555"/>)", kPanelSide);
  svg += label_at(kPanelSide / 2.0, -14, "middle", title);
  svg += label_at(kPanelSide / 2.0, kPanelSide + 36, "middle", "A");
  svg += label_at(-56, kPanelSide / 2.0 + 4, "end", "B");
  for (const ScatterPoint& point : points) {
    svg += fmt::format(
        "<circle cx=\"{:.1f}\" cy=\"{:.1f}\" r=\"3.5\" {}><title>{}</title></circle>\n",
        place(point.logs[0]), kPanelSide - place(point.logs[1]),
        point.finished ? R"(fill="#0072b2" fill-opacity="0.5")" : R"(fill="none" stroke="#d55e00")",
        escape_xml(point.label));
  }
  return svg + "</g>\n";
}

}  // namespace

std::string to_svg(const DuelReport& report) {
  const auto time_of = [](const Run& run) { return run.seconds; };
  const auto work_of = [](const Run& run) { return static_cast<double>(run.work); };
  std::string body =
      scatter_panel(scatter_points(report, time_of), "seconds", kPanelGap) +
      scatter_panel(scatter_points(report, work_of), "counted work", 2 * kPanelGap + kPanelSide);
  int y = kPanelTop + kPanelSide + 44;
  for (const int side : {0, 1}) {
    const std::vector<std::string>& words = report.settings.options[side];
    body += label_at(kPanelGap, y += 20, "start",
                     fmt::format("{}: {}{}", "AB"[side], words.empty() ? "the defaults" : "",
                                 fmt::join(words, " ")));
  }
  body += label_at(kPanelGap, y += 20, "start",
                   "Above the diagonal, A needs less. A ring is a pair with a run out of time.");
  return fmt::format(
      R"(<svg xmlns="http://www.w3.org/2000/svg" width="{0}" height="{1}" viewBox="0 0 {0} {1}")"
      R"( font-family="sans-serif" font-size="13"><title>Two configurations</title>)"
      R"(<rect width="100%" height="100%" fill="white"/>{2}</svg>)"
      "\n",
      2 * (kPanelGap + kPanelSide) + kPanelGap / 2, y + 16, body);
}

}  // namespace zsolve::bench
