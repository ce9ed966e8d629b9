#include "tools/zcheck/marked/completeness.hpp"

#include <tbb/parallel_for.h>

#include <algorithm>

#include "tools/zcheck/base/stopwatch.hpp"
#include "tools/zcheck/marked/block_tests.hpp"

namespace zcheck {
namespace {

class NodeCheck {
 public:
  NodeCheck(const Catalogue& catalogue, const Listings& listings, MemoryBudget* budget)
      : catalogue_(catalogue),
        listings_(listings),
        tests_(catalogue.kind(), budget),
        memory_(budget, "the blocks of a node") {}

  void run(int node) try {
    std::array<Mask, max_side> room;
    const std::span<const Mask> family = catalogue_.family(node, room);
    check_blocks(family, listings_.of(node));
    for (const Extension& extension : listings_.of(node)) {
      if (!extension.is_new() && !is_repeat(family, extension)) {
        fail("the permutation for the block {} does not give node {}", extension.block,
             extension.target);
      }
    }
  } catch (const Failure& failure) {
    fail("node {}: {}", node, failure.what());
  }

 private:
  void check_blocks(std::span<const Mask> family, std::span<const Extension> extensions) {
    listed_.clear();
    for (const Extension& extension : extensions) memory_.append(listed_, extension.block);
    std::sort(listed_.begin(), listed_.end());
    const std::span<const Mask> passing = tests_.passing(family);
    const auto [due, listed] = std::ranges::mismatch(passing, listed_);
    if (due != passing.end() && (listed == listed_.end() || *due < *listed))
      fail("the block {} passes the tests, but is not listed", *due);
    if (listed != listed_.end()) fail("the block {} fails a test, or is listed twice", *listed);
  }

  bool is_repeat(std::span<const Mask> family, const Extension& extension) const {
    const int points = catalogue_.kind().points;
    const auto images = std::span(listings_.images).subspan(extension.images_at, points);
    const auto image_of = [&](Mask block) {
      Mask image = 0;
      for (; block != 0; block &= block - 1) image |= bit(images[std::countr_zero(block)]);
      return image;
    };
    std::array<Mask, max_side> room;
    std::span<Mask> unmatched = catalogue_.family(extension.target, room);
    const auto match = [&](Mask block) {
      const auto found = std::ranges::find(unmatched, image_of(block));
      if (found == unmatched.end()) return false;
      *found = unmatched.front();
      unmatched = unmatched.subspan(1);
      return true;
    };
    return image_of(first_bits(points)) == first_bits(points) &&
           std::ranges::all_of(family, match) && match(extension.block) && unmatched.empty();
  }

  const Catalogue& catalogue_;
  const Listings& listings_;
  BlockTests tests_;
  Reservation memory_;
  std::vector<Mask> listed_;
};

}  // namespace

double check_listings(const Catalogue& catalogue, const Listings& listings,
                      const std::function<bool(int)>& is_wanted, MemoryBudget* budget) {
  std::atomic<double> seconds = 0;
  // An isolated context: if anything else could cancel the loop, it would end as if all were well.
  tbb::task_group_context context(tbb::task_group_context::isolated);
  tbb::parallel_for(
      tbb::blocked_range(listings.first_node, listings.end_node(), 64),
      [&](const tbb::blocked_range<int>& nodes) {
        const Stopwatch stopwatch;
        NodeCheck check(catalogue, listings, budget);
        for (int node = nodes.begin(); node != nodes.end(); ++node) {
          if (is_wanted(node)) check.run(node);
        }
        seconds += stopwatch.seconds();
      },
      context);
  return seconds;
}

}  // namespace zcheck
