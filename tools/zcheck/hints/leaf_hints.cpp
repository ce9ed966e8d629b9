#include "tools/zcheck/hints/leaf_hints.hpp"

#include <algorithm>

#include "tools/zcheck/drat/encoding.hpp"
#include "tools/zcheck/drat/proof_reader.hpp"
#include "tools/zcheck/export/tracer.hpp"
#include "tools/zcheck/rules/lemmas.hpp"

namespace zcheck {
namespace {

using Slot = Tracer::Slot;

constexpr int max_hinted_side = 62;
constexpr std::uint64_t minor_rule = 2;

enum Kind : std::uint64_t { lemma = 1, derived = 2, unit = 3, premise = 4 };

/// Where zformal keeps a variable: a cell, or a bit in a row below the matrix.
struct Place {
  int row, column;
};

/// By variable. The order is that of encode_sums_and_order().
std::vector<Place> places_of(const LeafCase& leaf_case) {
  const int m = leaf_case.question.m, n = leaf_case.question.n;
  std::vector<Place> places(1);
  for (int cell = 0; cell < m * n; ++cell) places.push_back({cell / n, cell % n});
  if (!leaf_case.plain) return places;
  std::vector<Interval> sums = leaf_case.sums.rows;
  sums.insert(sums.end(), leaf_case.sums.cols.begin(), leaf_case.sums.cols.end());
  for (int line = 0; line < m + n; ++line) {
    if (!sums[line].is_fixed()) fail("a plain case must fix every sum");
    const int spare = (line < m ? n : m) - sums[line].lo;
    for (int i = 1; i <= sums[line].lo; ++i) {
      for (int j = 0; j < spare; ++j) places.push_back({m + line + i * (m + n), i + j});
    }
  }
  for (int line = 1; line < m + n; ++line) {
    if (line == m || sums[line] != sums[line - 1]) continue;
    for (int t = 1; t < (line < m ? n : m); ++t) places.push_back({m + line, t});
  }
  return places;
}

class LeafHints {
 public:
  LeafHints(const LeafCase& leaf_case, HintWriter& out)
      : case_(leaf_case), out_(out), places_(places_of(leaf_case)) {
    cells_.resize(std::ranges::max(places_, {}, &Place::row).row + 1);
  }

  void write_formula(const Leaf& leaf, std::optional<int> projection) {
    const Cell& cell = case_.question;
    const auto [packing_bound, look_ahead, squares, scores] = leaf.without;
    const std::uint64_t without =
        (packing_bound ? 1 : 0) + (look_ahead ? 2 : 0) + (squares ? 4 : 0) + (scores ? 8 : 0);
    record_ = {without, case_.plain ? cells_.size() - cell.m + 1 : 0};
    out_.record(record_);
    // zformal knows the given rows from the start. They come first, so none of them can conflict.
    encode_given_rows(cell, case_.sums, [&](const Clause& unit) { tracer_.add(hold(unit)); });
    // It knows the cube too, so those units follow with no hints.
    std::size_t count = 0;
    const auto add_clause = [&](const Clause& clause) {
      count++ < leaf.cube.size() ? add_derived(clause, {}) : add_premise(clause);
    };
    encode_leaf(cell, leaf, add_clause, projection);
    if (!case_.plain) return;
    encode_sums_and_order(cell, case_.sums, [&](const Clause& clause) { add_premise(clause); });
    encode_minors(cell, [&](const Clause& clause) { add(hold(clause, true)); });
  }

  void write_proof(Input& proof) {
    const int variables = static_cast<int>(places_.size()) - 1;
    Step step;
    while (read_binary_step(proof, variables, step)) {
      if (!tracer_.refuted()) write_step(step);
      if (step.kind == Step::Kind::addition && step.clause.empty()) return;
    }
  }

 private:
  struct RowCells {
    Mask ones = 0, zeros = 0;
  };

  void write_step(Step& step) {
    if (step.kind == Step::Kind::lemma) {
      read_lemma_clause(case_.question, step.payload, step.clause);
      const Slot slot = hold(step.clause);
      record_ = {Kind::lemma, slot};
      record_.insert(record_.end(), step.payload.begin(), step.payload.end());
      out_.record(record_);
      tracer_.add_lemma(slot);
    } else if (step.kind == Step::Kind::deletion) {
      tracer_.remove(step.clause);
    } else if (!tracer_.explain(step.clause) || !tracer_.chain().empty()) {
      add_derived(step.clause, tracer_.chain());
    }
  }

  Slot hold(const Clause& clause, bool is_minor = false) {
    const Slot slot = tracer_.hold(clause);
    if (slot >= is_unstated_minor_.size()) is_unstated_minor_.resize(slot + 1);
    is_unstated_minor_[slot] = is_minor;
    return slot;
  }

  void add(Slot slot) {
    for (const Slot reason : tracer_.add(slot)) {
      state_if_minor(reason);
      record_ = {Kind::unit, reason};
      out_.record(record_);
    }
  }

  void add_premise(const Clause& clause) {
    const Slot slot = hold(clause);
    record_ = {Kind::premise, slot};
    out_.record(record_);
    add(slot);
  }

  void add_derived(const Clause& clause, std::span<const Slot> chain) {
    for (const Slot used : chain) state_if_minor(used);
    const Slot slot = hold(clause);
    gather(clause);
    record_ = {Kind::derived, slot, rows_.size()};
    for (const int row : rows_) {
      const auto [ones, zeros] = std::exchange(cells_[row], {});
      record_.insert(record_.end(), {static_cast<std::uint64_t>(row), ones, zeros});
    }
    record_.insert(record_.end(), chain.begin(), chain.end());
    out_.record(record_);
    add(slot);
  }

  /// A plain proof uses few of the minor clauses. Each becomes a lemma when it is first used.
  void state_if_minor(Slot slot) {
    if (!is_unstated_minor_[slot]) return;
    is_unstated_minor_[slot] = false;
    gather(tracer_.clause(slot));
    const int last = rows_.back();
    const Mask columns = cells_[last].ones;
    Mask rows = 0;
    record_ = {Kind::lemma, slot, minor_rule, 0, static_cast<std::uint64_t>(last) + 1};
    for (int row = 0; row <= last; ++row) {
      const Mask ones = std::exchange(cells_[row], {}).ones;
      record_.insert(record_.end(), {ones, 0});
      if (ones != 0) rows |= bit(row);
    }
    record_.insert(record_.end(), {rows, columns});
    out_.record(record_);
  }

  /// Puts the cells that make the clause false in cells_, and their rows in rows_.
  void gather(const Clause& clause) {
    rows_.clear();
    for (const Literal literal : clause) {
      const auto [row, column] = places_[literal / 2];
      RowCells& cells = cells_[row];
      if ((cells.ones | cells.zeros) == 0) rows_.push_back(row);
      (literal % 2 == 0 ? cells.zeros : cells.ones) |= bit(column);
    }
  }

  const LeafCase& case_;
  HintWriter& out_;
  std::vector<Place> places_;
  Tracer tracer_;
  std::vector<bool> is_unstated_minor_;  ///< By slot.
  std::vector<RowCells> cells_;          ///< By row. Empty between records.
  std::vector<int> rows_;
  std::vector<std::uint64_t> record_;
};

}  // namespace

void write_leaf_hints(const LeafCase& leaf_case, const Leaf& leaf, Input& proof, HintWriter& out,
                      std::optional<int> projection) {
  if (std::max(leaf_case.question.m, leaf_case.question.n) > max_hinted_side) {
    fail("zformal takes a search of at most {0} rows and {0} columns", max_hinted_side);
  }
  LeafHints hints(leaf_case, out);
  hints.write_formula(leaf, projection);
  hints.write_proof(proof);
}

}  // namespace zcheck
