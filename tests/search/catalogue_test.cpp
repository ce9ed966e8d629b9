#include <numeric>

#include "search/combinatorics/random.hpp"
#include "search/marked/catalogue_sample.hpp"
#include "search/marked/shared_catalogue.hpp"
#include "search/store/layout.hpp"
#include "search/store/record_file.hpp"
#include "tests/search/search_checks.hpp"
#include "tests/support/programs.hpp"

namespace zsolve::test {
namespace {

namespace fs = std::filesystem;

/// It takes several parts.
const ProjectionKind kLargeKind{{3, 2, 10, 16}, 68, 6};

std::vector<Matrix> projections_of(const Catalogue& catalogue) {
  std::vector<Matrix> matrices;
  matrices.reserve(catalogue.projections());
  for (int index = 0; index < catalogue.projections(); ++index) {
    matrices.push_back(
        Matrix::from_masks(catalogue.projection(index), catalogue.kind().problem.m).transposed());
  }
  return matrices;
}

std::vector<Matrix> listed(const ProjectionKind& kind, const std::optional<fs::path>& folder = {},
                           bool serial = true, std::size_t* new_nodes = nullptr) {
  SearchOptions options;
  options.serial = serial;
  SharedCatalogue shared(kind, options);
  std::size_t nodes = 0;
  const auto count = [&](std::uint64_t /*work*/, std::size_t more) {
    nodes += more;
    return true;
  };
  if (!shared.complete(folder, Stop(), count)) throw std::logic_error("nothing stops it");
  if (new_nodes != nullptr) *new_nodes = nodes;
  return projections_of(*shared.get());
}

TEST(Catalogue, HoldsEachClassOnce) {
  for (const auto& [problem, least_ones] : {std::pair(Problem{2, 1, 4, 5}, 0),
                                            {{2, 2, 5, 6}, 11},
                                            {{3, 2, 5, 6}, 17},
                                            {{3, 2, 6, 5}, 18},
                                            {{2, 3, 4, 7}, 15},
                                            {{4, 3, 5, 6}, 23},
                                            {{3, 3, 5, 7}, 24},
                                            {{3, 2, 2, 3}, 0}}) {
    std::vector<Matrix> all;
    for (int ones = least_ones; ones <= problem.m * problem.n; ++ones) {
      for (const Matrix& matrix : brute_force_classes(problem, ones)) all.push_back(matrix);
    }
    for (int least_sum = 0; least_sum <= 4; ++least_sum) {
      const ProjectionKind kind{problem, least_ones, least_sum};
      std::erase_if(all, [&](const Matrix& matrix) {
        return std::ranges::min(matrix.row_sums()) < least_sum;
      });
      const std::vector<Matrix> found = listed(kind);
      EXPECT_EQ(classes_of(found, false), classes_of(all, false)) << kind.name();
      EXPECT_EQ(found.size(), all.size()) << kind.name();
      EXPECT_TRUE(least_sum > 0 || !all.empty()) << kind.name();
    }
  }
}

TEST(Catalogue, AWideSampleCountsTheProjections) {
  const ProjectionKind kind{{3, 2, 8, 16}, 59, 6};
  double count = 0;
  for (const WeightedFamily& family : sample_catalogue(kind, 4096, 1, 1e30, Stop()).projections)
    count += family.weight;
  const auto exact = static_cast<double>(listed(kind).size());
  EXPECT_GT(count, exact / 2);
  EXPECT_LT(count, exact * 4);
}

TEST(Catalogue, GoesOnFromItsPartsAndMendsThem) {
  const ScratchFolder whole;
  std::size_t all_nodes = 0;
  const std::vector<Matrix> expected = listed(kLargeKind, whole.path(), false, &all_nodes);

  const ScratchFolder scratch;
  const SearchOptions options;
  std::size_t first_nodes = 0;
  const auto one_part = [&](std::uint64_t /*work*/, std::size_t nodes) {
    return (first_nodes += nodes) == 0;
  };
  EXPECT_FALSE(SharedCatalogue(kLargeKind, options).complete(scratch.path(), Stop(), one_part));
  const CatalogueFolder folder(scratch.path(), kLargeKind.name());
  EXPECT_THROW(folder.verify(), DamagedFile);
  EXPECT_TRUE(finished_catalogues(scratch.path()).empty());

  std::size_t later_nodes = 0;
  EXPECT_EQ(listed(kLargeKind, scratch.path(), true, &later_nodes), expected);
  EXPECT_EQ(first_nodes + later_nodes, all_nodes);
  EXPECT_EQ(finished_catalogues(scratch.path()), std::vector{kLargeKind});

  const std::string intact = read_text(folder.part_path(first_nodes));
  write_text(folder.part_path(first_nodes), intact.substr(0, intact.size() - 1));
  EXPECT_THROW(folder.verify(), DamagedFile);
  EXPECT_EQ(listed(kLargeKind, scratch.path()), expected);
  folder.verify();
}

TEST(Catalogue, NamesAreReadStrictly) {
  EXPECT_EQ(ProjectionKind::named("3x2-10x16-68-6"), kLargeKind);
  for (const char* name : {"", "3x2-10x16-68", "3x2-10x16-68-06", "3x2-65x16-68-6", "1x2-4x4-0-0",
                           "3x2-10x16-161-6", "../3x2-10x16-68-6", "3x2-10x16--1-6"}) {
    EXPECT_FALSE(ProjectionKind::named(name)) << name;
  }
}

TEST(FamilyForm, IsTheSameForEveryRelabelling) {
  Random random(7);
  for (int trial = 0; trial < 300; ++trial) {
    const int points = 1 + random.below(trial % 10 == 0 ? 64 : 7);
    std::vector<Mask> blocks(1 + random.below(8));
    for (Mask& block : blocks) block = random.next() & first_bits(points);
    std::vector<std::uint8_t> order(points);
    std::iota(order.begin(), order.end(), 0);
    random.shuffle(order);
    PointMap map{};
    std::ranges::copy(order, map.begin());
    std::vector<Mask> moved = blocks;
    for (Mask& block : moved) block = mapped_block(block, map);
    random.shuffle(moved);

    const auto canonical = [points](const std::vector<Mask>& family) {
      const FamilyForm form = FamilyLabeller(points).form(family);
      std::multiset<Mask> images;
      for (const Mask block : family) images.insert(mapped_block(block, form.places));
      return std::pair(form.hash, images);
    };
    EXPECT_EQ(canonical(blocks), canonical(moved));
  }
}

}  // namespace
}  // namespace zsolve::test
