#include "tools/zcheck/claims/search.hpp"

#include <tbb/parallel_for_each.h>

#include <algorithm>
#include <mutex>
#include <unordered_set>

#include "tools/zcheck/base/failure.hpp"
#include "tools/zcheck/base/stopwatch.hpp"
#include "tools/zcheck/claims/arguments.hpp"
#include "tools/zcheck/store/record.hpp"

namespace zcheck {
namespace {

/// A leaf that its case or its parent relies on, and the cube that it must have.
struct Debt {
  std::size_t case_index;
  Child child;
  BlockOrder order = {};
};

/// Also gives a root its range.
void check_ranges(Leaf& leaf, Interval expected, bool is_root) {
  if (is_root && leaf.projections == no_projections) leaf.projections = expected;
  if (leaf.projections != expected)
    fail("its projections are not those that its parent or case gives it");
  if (!leaf.cube.empty() && !expected.is_fixed()) fail("it has a cube, but several projections");
  for (const auto& [name, cube, range] : leaf.children) {
    if (range == no_projections || range.lo < expected.lo || range.hi > expected.hi)
      fail("the projections of its child {} are not a range inside its own", name);
  }
}

void check_cubes(const Leaf& leaf, const Clause& expected, bool is_marked) {
  if (leaf.cube != expected) fail("its cube is not the one that its parent or case gives it");
  for (const auto& [name, cube, range] : leaf.children) {
    if (is_marked && cube == leaf.cube && range != leaf.projections) continue;
    if (cube.size() <= leaf.cube.size() ||
        !std::includes(cube.begin(), cube.end(), leaf.cube.begin(), leaf.cube.end())) {
      fail("the cube of its child {} is not a strict superset of its own", name);
    }
  }
}

void check_solutions(const Leaf& leaf, bool is_transposed, const std::set<Matrix>& images) {
  for (const Matrix& solution : leaf.solutions) {
    if (!images.contains(is_transposed ? transposed(solution) : solution)) {
      fail("it has a solution that is not a listed image of a class");
    }
  }
}

}  // namespace

Search::Search(const Claim& claim, const Path& cell_folder)
    : claim_(claim),
      folder_(cell_folder / claim.search),
      upright_(question_of(claim)),
      transposed_(upright_.transposed()) {}

const Question& Search::question(std::size_t case_index) const {
  return claim_.roots[case_index].transposed ? transposed_ : upright_;
}

LeafCase Search::leaf_case(std::size_t case_index) const {
  const Root& root = claim_.roots[case_index];
  const Sums& listed = claim_.cases[case_index];
  const Sums ranked = root.transposed ? listed.transposed() : listed;
  Sums sums = ranked;
  sums.by_rank.resize(root.row_ranks.size());
  for (int i = 0; i < std::ssize(root.row_ranks); ++i) {
    sums.rows[i] = ranked.rows[root.row_ranks[i]];
    sums.by_rank[root.row_ranks[i]] = i;
  }
  return {question(case_index), sums, claim_.plain};
}

MarkedCase Search::marked_case(std::size_t case_index, const Catalogue& catalogue) const {
  return {question(case_index), claim_.twice_beta.value_or(0), catalogue};
}

/// The order of blocks in the leaf's first section; empty if it has none. Another shard may check
/// the parent's proof against it, so it goes into every shard's digest.
BlockOrder Search::first_order(std::size_t case_index, const std::string& name,
                               MemoryBudget& budget, Contents& contents) const {
  Path path;
  parse_record(leaf_path(name), "leaf " + name, budget, contents, [&](const std::string& record) {
    path = proof_path(parse_leaf(record, question(case_index)));
  });
  check_proof_checksum(path);
  std::ifstream file = open_file(path);
  Input proof(file);
  BlockOrder order =
      read_section_head(proof, question(case_index).n - 1).value_or(SectionHead()).order;
  contents.add(Hasher("order " + name).add(std::string(order.begin(), order.end())).finish());
  return order;
}

Leaf Search::read_leaf(std::size_t case_index, const std::string& name) const {
  return parse_leaf(read_record(leaf_path(name)), question(case_index));
}

void Search::walk(MemoryBudget& budget, Contents& contents,
                  const std::function<void(const Visit&)>& visit,
                  std::span<const Catalogue> catalogues) {
  const bool is_marked = claim_.twice_beta.has_value();
  Reservation images_memory(&budget, "the images of the classes");
  const std::size_t matrix_bytes = 80 + upright_.m * (sizeof(std::string) + upright_.n + 16);
  budget.run([&] { images_memory.take(claim_.images.size() * matrix_bytes); });
  const std::set<Matrix> images = images_of(claim_);
  std::mutex names_mutex;
  std::unordered_set<std::string> names;
  const auto settle = [&](const Debt& debt, tbb::feeder<Debt>& feeder) {
    const Stopwatch stopwatch;
    const std::string& name = debt.child.leaf;
    if (const std::lock_guard lock(names_mutex); !names.insert(name).second)
      fail("it is used twice");
    Leaf leaf;
    const Reservation memory = parse_record(
        leaf_path(name), "leaf " + name, budget, contents,
        [&](const std::string& record) { leaf = parse_leaf(record, question(debt.case_index)); });
    const Root& root = claim_.roots[debt.case_index];
    if (is_marked) check_ranges(leaf, debt.child.projections, name == root.leaf);
    check_cubes(leaf, debt.child.cube, is_marked);
    check_solutions(leaf, root.transposed, images);
    CubeOrders orders{debt.order, {}};
    for (const Child& child : leaf.children) {
      // The topmost leaf with a cube settles the order for those below it.
      const bool settles = is_marked && leaf.cube.empty() && !child.cube.empty();
      const auto read = [&] { return first_order(debt.case_index, child.leaf, budget, contents); };
      orders.children.push_back(settles ? within("its child " + child.leaf, read) : debt.order);
      feeder.add({debt.case_index, child, orders.children.back()});
    }
    visit({debt.case_index, name, leaf, orders});
    ++leaves_;
    seconds_ += stopwatch.seconds();
  };

  std::vector<Debt> roots;
  for (const Root& root : claim_.roots) {
    const int projections = is_marked ? catalogues[roots.size()].projections() : 0;
    roots.push_back({roots.size(), {root.leaf, {}, {0, projections - 1}}});
  }
  // An isolated context: if anything else could cancel the loop, it would end as if all were well.
  tbb::task_group_context context(tbb::task_group_context::isolated);
  tbb::parallel_for_each(
      roots.begin(), roots.end(),
      [&](const Debt& debt, tbb::feeder<Debt>& feeder) {
        within("leaf " + debt.child.leaf, [&] { settle(debt, feeder); });
      },
      context);
}

}  // namespace zcheck
