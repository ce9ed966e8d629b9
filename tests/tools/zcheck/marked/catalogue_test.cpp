#include <numeric>
#include <set>

#include "tests/tools/zcheck/marked/marked_files.hpp"
#include "tools/zcheck/marked/block_tests.hpp"
#include "tools/zcheck/marked/completeness.hpp"

namespace zcheck::test::catalogues {
namespace {

using Family = std::vector<Mask>;  ///< Sorted.
using Images = std::vector<std::uint64_t>;

/// Calls `visit` on the family under each permutation of the points.
void for_each_image(const Family& family, int points,
                    const std::function<void(const Family&, const Images&)>& visit) {
  Images images(points);
  std::iota(images.begin(), images.end(), 0);
  do {
    Family image(family.size());
    for (std::size_t i = 0; i < family.size(); ++i) {
      for (int p = 0; p < points; ++p) image[i] |= (family[i] >> p & 1) << images[p];
    }
    std::ranges::sort(image);
    visit(image, images);
  } while (std::ranges::next_permutation(images).found);
}

/// The catalogue that the tests define. Puts every image of a projection into `listed`.
CatalogueText build(const CatalogueKind& kind, std::set<Family>& listed) {
  CatalogueText text{kind};
  BlockTests tests(kind);
  std::vector<Family> nodes(1);
  std::map<Family, ListedBlock> known;
  for (std::size_t node = 0; node < nodes.size() && std::ssize(nodes[node]) < kind.blocks; ++node) {
    const Family parent = nodes[node];
    text.nodes.emplace_back();
    for (const Mask block : tests.passing(parent)) {
      Family family = parent;
      family.insert(std::ranges::upper_bound(family, block), block);
      ListedBlock& entry = text.nodes.back().emplace_back(ListedBlock{block});
      if (const auto found = known.find(family); found != known.end()) {
        entry = {block, found->second.repeats, found->second.images};
        continue;
      }
      for_each_image(family, kind.points, [&](const Family& image, const Images& images) {
        Images inverse(images.size());
        for (std::size_t p = 0; p < images.size(); ++p) inverse[images[p]] = p;
        known[image] = {0, static_cast<int>(nodes.size()), inverse};
        if (std::ssize(image) == kind.blocks) listed.insert(image);
      });
      nodes.push_back(family);
    }
  }
  return text;
}

/// Every matrix of the kind that starts with these columns, by the definition alone.
void gather(const CatalogueKind& kind, Family& family, std::set<Family>& all) {
  // With the columns as rows, the minor is transposed too.
  if (!is_admissible({kind.b, kind.a, static_cast<int>(family.size()), kind.points}, family))
    return;
  if (std::ssize(family) == kind.blocks) {
    for (int p = 0; p < kind.points; ++p) {
      if (std::ranges::count_if(family, [&](Mask block) { return has(block, p); }) < kind.degree)
        return;
    }
    if (ones_in(family) >= kind.ones) all.insert(family);
    return;
  }
  for (Mask block = family.empty() ? 0 : family.back(); block < bit(kind.points); ++block) {
    family.push_back(block);
    gather(kind, family, all);
    family.pop_back();
  }
}

std::string flaw_in(const CatalogueKind& kind, const std::string& bytes,
                    MemoryBudget* budget = nullptr) {
  return failure_of([&] {
    std::istringstream stream(bytes);
    Input input(stream);
    Catalogue catalogue(kind, budget);
    catalogue.read_part(input, [](const Catalogue& so_far, const Listings& listings) {
      check_listings(so_far, listings, [](int) { return true; });
    });
    if (!catalogue.is_finished()) fail("unfinished");
  });
}

TEST(Catalogue, TheTestsLoseNoClassAndAddNone) {
  Dice dice(1);
  std::size_t matrices = 0;
  for (int round = 0; round < 150; ++round) {
    CatalogueKind kind{dice.between(1, 3), dice.between(1, 3), dice.between(0, 5)};
    kind.blocks = dice.between(1, kind.points < 4 ? 5 : 8 - kind.points);
    kind.ones = dice.between(0, kind.points * kind.blocks * 3 / 4);
    kind.degree = dice.between(0, kind.blocks / 2);
    std::set<Family> listed, all;
    const CatalogueText text = build(kind, listed);
    Family family;
    gather(kind, family, all);
    ASSERT_EQ(listed, all) << kind.name();
    ASSERT_EQ(flaw_in(kind, text.bytes()), "") << kind.name();
    matrices += all.size();
  }
  EXPECT_GT(matrices, 5'000U);
}

TEST(Catalogue, NamesWhatIsMalformed) {
  const CatalogueKind kind{2, 1, 2, 2, 2, 1};
  const auto flaw_of = [&](const Images& numbers) {
    return flaw_in(kind, varints({2, 1, 2, 2, 2, 1, 0}) + varints(numbers));
  };
  EXPECT_EQ(flaw_of({1, 1, 0, 1, 2, 0}), "");
  EXPECT_EQ(flaw_of({1, 1, 0}), "unfinished");
  EXPECT_THAT(flaw_of({}), HasSubstr("cut short"));
  EXPECT_THAT(flaw_of({1, 1, 0, 1, 2, 0, 0}), HasSubstr("after the last node"));
  EXPECT_THAT(flaw_of({1, 4, 0}), HasSubstr("node 0: a block's mask is 4"));
  EXPECT_THAT(flaw_of({1, 1, 2, 0, 1}), HasSubstr("the way back is 2"));
  EXPECT_THAT(flaw_of({1, 1, 1, 0, 2}), HasSubstr("a point's image is 2"));
  EXPECT_THAT(flaw_of({1, 1, 1, 0, 1}), HasSubstr("does not give node 0"));
  EXPECT_THAT(flaw_of({2, 1, 0, 1, 0}), HasSubstr("listed twice"));
  EXPECT_THAT(flaw_of({2, 1, 0, 3, 0}), HasSubstr("the block 3 fails a test"));
  EXPECT_THAT(flaw_of({bit(40)}), HasSubstr("the count is"));
  for (const char* name :
       {"", "../3x2-9x16-63-6", "3x2-9x16-63", "3x2-9x16--1-6", "3x2-09x16-63-6"})
    EXPECT_THAT(failure_of([&] { parse_catalogue_kind(name); }), HasSubstr("not a catalogue's"));
  EXPECT_THAT(failure_of([] { parse_catalogue_kind("3x2-65x16-63-6"); }), HasSubstr("limits"));
}

TEST(Catalogue, AMapOfThePointsMustBeAPermutation) {
  // Sending both points to the first would turn {1}, {2} into the node {1}, {1}.
  const CatalogueKind kind{2, 1, 2, 2, 2, 0};
  const std::string start = varints({2, 1, 2, 2, 2, 0, 0, 1, 1, 0, 2, 1, 0, 2});
  EXPECT_EQ(flaw_in(kind, start + varints({0})), "");
  EXPECT_THAT(flaw_in(kind, start + varints({1, 0, 0})), HasSubstr("does not give node 2"));
}

TEST(Catalogue, StaysWithinItsLimits) {
  const CatalogueKind wide{8, 8, 64, 64, 0, 0};
  const Family distinct{0xaaaaaaaaaaaaaaaa, 0xcccccccccccccccc, 0xf0f0f0f0f0f0f0f0};
  EXPECT_THAT(failure_of([&] { BlockTests(wide, nullptr, 10'000).passing(distinct); }),
              HasSubstr("limit of 10000 steps"));
  MemoryBudget budget(1 << 20);
  const std::string many = varints({8, 8, 64, 64, 0, 0, 0, 100'000}) + std::string(200'000, '\0');
  EXPECT_THAT(flaw_in(wide, many, &budget), HasSubstr("memory limit"));
}

}  // namespace
}  // namespace zcheck::test::catalogues
