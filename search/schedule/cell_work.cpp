#include "search/schedule/cell_work.hpp"

#include <algorithm>

#include "encode/bounds.hpp"
#include "encode/partitions.hpp"
#include "search/common/cpu_stopwatch.hpp"
#include "search/store/search_folder.hpp"
#include "search/strategy/search.hpp"
#include "search/witness/witness.hpp"

namespace zsolve {
namespace {

// Below this, starting again with better bounds costs less than resuming with the old ones.
constexpr std::uint64_t kConflictsWorthKeeping = 150'000;

}  // namespace

std::shared_ptr<const UpperClaim> CellWork::upper_claim() const {
  std::shared_ptr<const UpperClaim> best;
  for (const auto& claim : context_.store.uppers(cell())) {
    // The other arguments leave no case, so they are the same with and without `plain`.
    if (goal_.plain && claim->search && !claim->search->plain) continue;
    const bool answers = goal_.ones && claim->upper < *goal_.ones;
    if (!best || (answers && claim->standing.rank() < best->standing.rank())) best = claim;
  }
  return best;
}

int CellWork::upper() const {
  const auto claim = upper_claim();
  return claim ? claim->upper : cell().m * cell().n;
}

bool CellWork::settled() const {
  if (goal_.ones && lower() >= *goal_.ones) return true;
  const auto claim = upper_claim();
  return claim && claim->upper < ones_to_refute();
}

CellResult CellWork::result() const {
  CellResult result;
  result.problem = cell();
  LowerClaim witness = context_.store.lower(cell()).value_or(LowerClaim{});
  if (witness.matrix.rows() == 0) witness = {Matrix(cell().m, cell().n), "empty matrix"};
  result.lower = witness.matrix.ones();
  result.witness = std::move(witness.matrix);
  result.method = witness.method;
  result.seconds = witness.seconds;
  result.upper = cell().m * cell().n;
  result.argument = "trivial";
  if (const auto claim = upper_claim()) {
    result.upper = claim->upper;
    result.argument = claim->argument;
    result.standing = claim->standing;
    result.seconds += claim->seconds;
    result.leaves = claim->search ? claim->search->leaves : 0;
    result.proof_bytes = claim->search ? claim->search->proof_bytes : 0;
  }
  return result;
}

std::vector<UpperClaim> CellWork::cheap_bounds() const {
  const auto [a, b, m, n] = cell();
  const int roman = roman_bound(cell());
  std::vector<UpperClaim> bounds{{roman, roman < m * n ? "roman" : "trivial"}};
  for (const auto& [lines, rest] :
       {std::pair(m, cell().resized(m - 1, n)), std::pair(n, cell().resized(m, n - 1))}) {
    // The lightest line has at most 1/lines of the ones, and the rest has the others.
    if (const std::optional<Dependency> bound = context_.store.as_dependency(rest)) {
      const auto most = static_cast<int>(std::int64_t{bound->upper} * lines / (lines - 1));
      bounds.push_back({most, "deletion", {*bound}});
    }
  }
  return bounds;
}

UpperClaim CellWork::cheap_bound() const {
  const std::vector<UpperClaim> bounds = cheap_bounds();
  // Among bounds that answer the question the first is best, since it rests on the least.
  return *std::ranges::min_element(bounds, {}, [this](const UpperClaim& claim) {
    return std::max(claim.upper, goal_.ones.value_or(0) - 1);
  });
}

void CellWork::argue() {
  UpperClaim bound = cheap_bound();
  if (goal_.ones && bound.upper >= *goal_.ones) return;
  const auto known = upper_claim();
  if (!known || bound.upper < known->upper) context_.store.add_upper(cell(), std::move(bound));
}

void CellWork::count_partitions(const Stop& stop) {
  const CpuStopwatch watch;
  const SmallerBounds bounds(cell(), context_.store.known_dependencies(cell()));
  const int known = upper();
  int most = known;
  while (most > lower() && !has_surviving_pair(cell(), most, bounds, &stop)) --most;
  if (most == known) return;
  context_.store.add_upper(cell(), {.upper = most,
                                    .argument = "partitions",
                                    .dependencies = bounds.dependencies(),
                                    .seconds = watch.seconds()});
}

void CellWork::seek_witness(int effort, const Stop& stop) {
  const CpuStopwatch watch;
  std::vector<Matrix> neighbours;
  constexpr std::pair<int, int> kSteps[] = {{0, 0}, {0, -1}, {-1, 0}, {0, 1}, {1, 0}, {1, 1}};
  for (const auto& [rows, cols] : kSteps) {
    auto known = context_.store.lower(cell().resized(cell().m + rows, cell().n + cols));
    if (known) neighbours.push_back(std::move(known->matrix));
  }
  const int target = std::min(upper(), goal_.ones.value_or(upper()));
  Witness found =
      find_witness(cell(), target, neighbours, effort, context_.options.search.seed, stop);
  if (found.matrix.ones() <= lower()) return;
  context_.store.add_lower(cell(), {std::move(found.matrix), found.method, watch.seconds()});
}

Status CellWork::search_for(int ones, bool provisional, const KeepGoing& keep_going,
                            const Stop& stop) {
  Store& store = context_.store;
  Query query;
  query.problem = cell();
  query.ones = ones;
  query.dependencies = store.known_dependencies(cell());
  std::atomic<bool> worth_keeping = !provisional;
  query.keep_going = [&](std::uint64_t conflicts) {
    if (conflicts >= kConflictsWorthKeeping) worth_keeping = true;
    return keep_going(conflicts);
  };
  SearchOptions options = context_.options.search;
  options.plain = goal_.plain;
  const auto folder = store.cell_folder(cell());
  const std::vector<std::string> earlier =
      folder && provisional ? names_in(*folder) : std::vector<std::string>();

  SearchResult result;
  {
    const SearchLock lock(folder);
    result = search(query, options, folder, stop, &context_.progress.search);
    if (result.status == Status::kUnsat) {
      store.add_upper(cell(), upper_claim_of(ones, result, options.plain));
    } else if (result.status == Status::kSat) {
      store.add_lower(cell(), {result.solutions.at(0), "search", result.seconds});
    }
  }
  const bool abandon = !worth_keeping && result.status == Status::kUnknown &&
                       !std::ranges::binary_search(earlier, result.folder);
  if (abandon) store.tidy(cell(), result.folder);
  const std::lock_guard lock(context_.progress.stats_mutex);
  context_.progress.stats += result.stats;
  return result.status;
}

}  // namespace zsolve
