// A partition is a point, a case is a pair of boxes, and the pairs to cover are a product of two
// sets of points. The product is cut along the faces of the boxes until each piece lies in one
// case, so no pair is ever formed. Pairs that fail argument D also make up boxes, thanks to the
// extra coordinate that each partition carries.
#include "tools/zcheck/claims/coverage.hpp"

#include <algorithm>
#include <span>

#include "tools/zcheck/base/failure.hpp"
#include "tools/zcheck/claims/partitions.hpp"

namespace zcheck {
namespace {

using Point = const std::uint8_t*;

struct Range {
  std::uint8_t lo, hi;
};
using Box = std::vector<Range>;
using Region = std::array<Box, 2>;  ///< For the row sums, then the column sums.

/// Some partitions of one side, at least one, and the least box around them.
struct Points {
  std::span<Point> all;
  Box hull;

  Points(std::span<Point> points, std::size_t dimension) : all(points), hull(dimension, {255, 0}) {
    for (const Point point : all) {
      for (std::size_t i = 0; i < dimension; ++i) {
        hull[i] = {std::min(hull[i].lo, point[i]), std::max(hull[i].hi, point[i])};
      }
    }
  }

  std::string first_as_text() const {
    std::string text;
    for (std::size_t i = 0; i + 1 < hull.size(); ++i) text += fmt::format(" {}", all[0][i]);
    return text;
  }
};
using Product = std::array<const Points*, 2>;

bool meets(const Box& box, const Box& hull) {
  return std::equal(box.begin(), box.end(), hull.begin(),
                    [](Range x, Range y) { return x.lo <= y.hi && y.lo <= x.hi; });
}

/// The first coordinate in which the hull sticks out of the box, or the dimension if none.
std::size_t first_overhang(const Box& box, const Box& hull) {
  const auto inside = [](Range x, Range y) { return x.lo <= y.lo && y.hi <= x.hi; };
  return std::mismatch(box.begin(), box.end(), hull.begin(), inside).first - box.begin();
}

bool contains(const Box& box, const Box& hull) {
  return first_overhang(box, hull) == box.size();
}

/// Each cut shrinks a hull, so the depth is at most the sum of the hulls' widths.
void cover(const Product& product, const std::vector<const Region*>& regions, Reservation& memory) {
  const Box& rows = product[0]->hull;
  const Box& cols = product[1]->hull;
  std::vector<const Region*> touching;
  for (const Region* region : regions) {
    if (!meets((*region)[0], rows) || !meets((*region)[1], cols)) continue;
    if (contains((*region)[0], rows) && contains((*region)[1], cols)) return;
    touching.push_back(region);
  }
  const std::size_t held = touching.capacity() * sizeof(void*);
  memory.take(held);
  if (touching.empty()) {
    fail("no case covers the row sums{} with the column sums{}", product[0]->first_as_text(),
         product[1]->first_as_text());
  }
  const int side = contains((*touching[0])[0], rows) ? 1 : 0;
  const Box& box = (*touching[0])[side];
  const Points& points = *product[side];
  const std::size_t axis = first_overhang(box, points.hull);
  const int face = points.hull[axis].lo < box[axis].lo ? box[axis].lo : box[axis].hi + 1;
  const auto middle = std::partition(points.all.begin(), points.all.end(),
                                     [&](Point point) { return point[axis] < face; });
  for (const auto part :
       {std::span(points.all.begin(), middle), std::span(middle, points.all.end())}) {
    const Points piece(part, box.size());
    Product smaller = product;
    smaller[side] = &piece;
    cover(smaller, touching, memory);
  }
  memory.give_back(held);
}

Box box_of(const std::vector<Interval>& intervals) {
  Box box;
  box.reserve(intervals.size() + 1);
  for (const auto [lo, hi] : intervals) {
    box.push_back({static_cast<std::uint8_t>(lo), static_cast<std::uint8_t>(hi)});
  }
  box.push_back({0, max_side});
  return box;
}

/// The pairs in which one side's greatest sum is more than the other side allows.
std::vector<Region> failures_of_argument_d(const Question& question) {
  std::vector<Region> regions;
  for (const int side : {0, 1}) {
    for (std::uint8_t allowed = 0; allowed < max_side; ++allowed) {
      Region region{Box(question.m + 1, {0, max_side}), Box(question.n + 1, {0, max_side})};
      region[side].front().lo = allowed + 1;
      region[1 - side].back().hi = allowed;
      regions.push_back(std::move(region));
    }
  }
  return regions;
}

std::vector<Point> points_in(const std::vector<std::uint8_t>& records, std::size_t dimension) {
  std::vector<Point> points;
  points.reserve(records.size() / dimension);
  for (std::size_t at = 0; at < records.size(); at += dimension) points.push_back(&records[at]);
  return points;
}

}  // namespace

void check_coverage(const Question& question, const std::vector<Sums>& cases,
                    MemoryBudget* budget) {
  const Question transposed = question.transposed();
  if (!has_column_partition(question) || !has_column_partition(transposed)) return;

  Reservation memory(budget, "the partitions and cases");
  const std::size_t row_count = count_column_partitions(transposed);
  memory.take(row_count * (question.m + 1 + sizeof(Point)));
  const std::size_t col_count = count_column_partitions(question);
  memory.take(col_count * (question.n + 1 + sizeof(Point)));
  memory.take(cases.size() * (question.is_square() ? 2 : 1) *
              (3 * sizeof(Region) + (question.m + question.n) * sizeof(Range)));

  std::vector<Region> regions = failures_of_argument_d(question);
  for (const Sums& sums : cases) regions.push_back({box_of(sums.rows), box_of(sums.cols)});
  if (question.is_square()) {
    for (const Sums& sums : cases) regions.push_back({box_of(sums.cols), box_of(sums.rows)});
  }
  std::vector<const Region*> all;
  all.reserve(regions.size());
  for (const Region& region : regions) all.push_back(&region);

  const std::vector<std::uint8_t> row_records = column_partitions(transposed, row_count);
  const std::vector<std::uint8_t> col_records = column_partitions(question, col_count);
  std::vector<Point> row_points = points_in(row_records, question.m + 1);
  std::vector<Point> col_points = points_in(col_records, question.n + 1);
  const Points rows(row_points, question.m + 1), cols(col_points, question.n + 1);
  cover({&rows, &cols}, all, memory);
}

}  // namespace zcheck
