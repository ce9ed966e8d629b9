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
};

void check_cubes(const Leaf& leaf, const Clause& expected) {
  if (leaf.cube != expected) fail("its cube is not the one that its parent or case gives it");
  for (const auto& [name, cube] : leaf.children) {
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

Leaf Search::read_leaf(std::size_t case_index, const std::string& name) const {
  return parse_leaf(read_record(leaf_path(name)), question(case_index));
}

void Search::walk(MemoryBudget& budget, Contents& contents,
                  const std::function<void(const Visit&)>& visit) {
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
    check_cubes(leaf, debt.child.cube);
    check_solutions(leaf, claim_.roots[debt.case_index].transposed, images);
    for (const Child& child : leaf.children) feeder.add({debt.case_index, child});
    visit({debt.case_index, name, leaf});
    ++leaves_;
    seconds_ += stopwatch.seconds();
  };

  std::vector<Debt> roots;
  for (const Root& root : claim_.roots) roots.push_back({roots.size(), {root.leaf, {}}});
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
