#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "bench/comparison.hpp"
#include "bench/markup.hpp"
#include "bench/output.hpp"

namespace zsolve::bench {
namespace {

constexpr int kRowHeight = 24;
constexpr int kLetterWidth = 8;
constexpr int kAxisWidth = 520;
constexpr int kRatioWidth = 90;
constexpr int kMargin = 16;
// Okabe and Ito's colours, which colour-blind readers can tell apart. The first is zsolve's.
constexpr std::array kColours{"#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9"};
constexpr const char* kAblationColour = "#555555";

const char* peer_colour(std::size_t peer) {
  return kColours[1 + peer % (kColours.size() - 1)];
}

struct Mark {
  Run run;
  std::string colour;
  std::string ratio;  // Empty for zsolve itself.
  std::size_t column = 0;
};

struct PlotRow {
  std::string label;
  std::vector<Mark> marks;
  bool bold = false;
};

std::vector<PlotRow> plot_rows(const Report& report) {
  std::vector<PlotRow> rows;
  rows.reserve(report.results.size() + 1 + report.settings.ablated.size());
  for (const Result& result : report.results) {
    rows.push_back({result.instance.name(), {{result.zsolve, kColours[0], ""}}});
  }
  const Mark zsolve{zsolve_total(report), kColours[0], ""};
  rows.push_back({"total", {zsolve}, true});
  const std::vector<Series> peers = peer_series(report);
  for (std::size_t k = 0; k < peers.size(); ++k) {
    std::vector<std::optional<Comparison>> entries = peers[k].by_instance;
    // The total of only some instances cannot stand beside zsolve's total of all.
    if (std::all_of(entries.begin(), entries.end(),
                    [](auto& entry) { return entry.has_value(); })) {
      entries.push_back(peers[k].total());
    }
    for (std::size_t i = 0; i < entries.size(); ++i) {
      if (!entries[i] || entries[i]->other.seconds <= 0) continue;
      rows[i].marks.push_back({entries[i]->other, peer_colour(k), entries[i]->ratio_text(), k});
    }
  }
  for (const Series& ablation : ablation_series(report)) {
    if (const std::optional<Comparison> total = ablation.total()) {
      rows.push_back({"without " + ablation.name,
                      {zsolve, {total->other, kAblationColour, total->ratio_text()}}});
    }
  }
  return rows;
}

class Plot {
 public:
  explicit Plot(const Report& report) : peers_(report.settings.peers), rows_(plot_rows(report)) {
    for (const PlotRow& row : rows_) {
      left_ = std::max(left_, 2 * kMargin + kLetterWidth * static_cast<int>(row.label.size()));
      for (const Mark& mark : row.marks) {
        if (mark.run.seconds <= 0) continue;
        const int decade = static_cast<int>(std::floor(std::log10(mark.run.seconds)));
        first_decade_ = std::min(first_decade_, decade);
        last_decade_ = std::max(last_decade_, decade + 1);
      }
    }
  }

  std::string draw() {
    draw_legend();
    draw_axis();
    for (std::size_t i = 0; i < rows_.size(); ++i) draw_row(rows_[i], row_y(i));
    return fmt::format(
        R"(<svg xmlns="http://www.w3.org/2000/svg" width="{0}" height="{1}" viewBox="0 0 {0} {1}")"
        R"( font-family="sans-serif" font-size="13"><title>Solving times</title>)"
        "\n"
        R"(<rect width="100%" height="100%" fill="white"/>{2}</svg>)"
        "\n",
        width_, row_y(rows_.size() + 2), body_);
  }

 private:
  static int row_y(std::size_t row) { return (static_cast<int>(row) + 2) * kRowHeight + 8; }
  int time_x(double seconds) const {
    const double decades = seconds > 0 ? std::log10(seconds) - first_decade_ : 0;
    return left_ + static_cast<int>(decades / (last_decade_ - first_decade_) * kAxisWidth);
  }

  void text(int x, int y, const std::string& words, std::string_view anchor,
            std::string_view colour = "#222222", bool bold = false) {
    body_ += fmt::format(R"(<text x="{}" y="{}" text-anchor="{}" fill="{}"{}>{}</text>)"
                         "\n",
                         x, y + 4, anchor, colour, bold ? R"( font-weight="bold")" : "",
                         escape_xml(words));
    const int extent = anchor == "start" ? kLetterWidth * static_cast<int>(words.size()) : 0;
    width_ = std::max(width_, x + extent + 2 * kMargin);
  }
  void line(int x1, int y1, int x2, int y2, std::string_view colour) {
    body_ += fmt::format(R"(<path d="M{} {}L{} {}" stroke="{}"/>)", x1, y1, x2, y2, colour);
  }
  void dot(int x, int y, std::string_view colour, bool finished) {
    body_ += finished ? fmt::format(R"(<circle cx="{}" cy="{}" r="5" fill="{}"/>)", x, y, colour)
                      : fmt::format(R"(<path d="M{} {}l10 5l-10 5z" fill="white" stroke="{}")"
                                    R"( stroke-width="2"/>)",
                                    x, y - 5, colour);
  }

  void draw_legend() {
    int x = left_;
    const auto entry = [&](const std::string& name, std::string_view colour, bool finished) {
      dot(x, kRowHeight, colour, finished);
      text(x + kMargin, kRowHeight, name, "start");
      x += 2 * kMargin + kLetterWidth * static_cast<int>(name.size());
    };
    entry("zsolve", kColours[0], true);
    for (std::size_t k = 0; k < peers_.size(); ++k) entry(peers_[k].name(), peer_colour(k), true);
    entry("out of time", kAblationColour, false);
  }

  void draw_axis() {
    const int bottom = row_y(rows_.size());
    for (int decade = first_decade_; decade <= last_decade_; ++decade) {
      const double seconds = std::pow(10.0, decade);
      line(time_x(seconds), row_y(0) - kRowHeight / 2, time_x(seconds), bottom - 10, "#dddddd");
      text(time_x(seconds), bottom, fmt::format("{:g}", seconds), "middle");
    }
    text(left_ + kAxisWidth / 2, bottom + kRowHeight,
         "seconds (logarithmic); on the right, each time over zsolve's", "middle");
  }

  void draw_row(const PlotRow& row, int y) {
    text(left_ - kMargin, y, row.label, "end", "#222222", row.bold);
    for (const Mark& mark : row.marks) {
      line(time_x(row.marks[0].run.seconds), y, time_x(mark.run.seconds), y, "#999999");
    }
    for (const Mark& mark : row.marks) {
      dot(time_x(mark.run.seconds), y, mark.colour, mark.run.finished());
      if (mark.ratio.empty()) continue;
      text(left_ + kAxisWidth + kRatioWidth * static_cast<int>(mark.column + 1), y, mark.ratio,
           "end", mark.colour, row.bold);
    }
  }

  const std::vector<Peer>& peers_;
  std::vector<PlotRow> rows_;
  int left_ = 0;
  int width_ = 0;
  int first_decade_ = -2;
  int last_decade_ = -1;
  std::string body_;
};

}  // namespace

std::string to_svg(const Report& report) {
  return Plot(report).draw();
}

}  // namespace zsolve::bench
