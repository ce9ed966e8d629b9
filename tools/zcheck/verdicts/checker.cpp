#include "tools/zcheck/verdicts/checker.hpp"

#include <tbb/parallel_for_each.h>

#include <algorithm>
#include <numeric>

#include "tools/zcheck/base/failure.hpp"
#include "tools/zcheck/base/stopwatch.hpp"
#include "tools/zcheck/claims/arguments.hpp"
#include "tools/zcheck/claims/search.hpp"

namespace zcheck {
namespace {

void check_assumption(const Dependency& dependency, const Assumptions& assumptions) {
  const auto found = assumptions.find(dependency.cell.stored());
  if (found == assumptions.end() || found->second > dependency.upper) {
    fail("it assumes that {} is at most {}, which no table given by --assume says",
         dependency.cell.stored().name(), dependency.upper);
  }
}

void find_supports(const Store& store, const Request& request, const Claim& claim, Result& result) {
  for (const Dependency& dependency : claim.dependencies) {
    if (dependency.upper >= dependency.cell.area()) continue;
    if (dependency.assumed) {
      result.conditional = true;
      check_assumption(dependency, request.assumptions);
    } else {
      result.supports.push_back(store.support_for(dependency));
    }
  }
}

/// Returns the digest of the leaves.
std::uint64_t check_leaves(const Claim& claim, const Request& request, Result& result) {
  Search search(claim, result.file.path.parent_path());
  const std::uint64_t salt = checksum(result.file.name());
  std::atomic<std::uint64_t> checked = 0;
  search.walk([&](const Search::Visit& visit) {
    const auto shard = static_cast<int>(checksum(visit.name, salt) % request.share.count) + 1;
    if (shard != request.share.index) return;
    const Path path = search.proof_path(visit.leaf);
    check_proof_checksum(path);
    if (!request.proofs) return;
    std::ifstream file = open_file(path);
    Input proof(file);
    check_leaf_proof(search.leaf_case(visit.case_index), visit.leaf, proof);
    ++checked;
    if (request.exporter) request.exporter->offer(result.file.path, visit.case_index, visit.name);
  });
  result.leaves = search.leaves();
  result.proofs_checked = checked;
  result.seconds += search.seconds();
  return search.digest();
}

/// Calls `require` on each claim that this one rests on.
void check_claim(const Store& store, const Request& request, Result& result,
                 const std::function<void(std::size_t)>& require) {
  const Stopwatch stopwatch;
  try {
    std::uint64_t digest = 0;
    const Claim claim = result.file.read(digest);
    result.argument = claim.argument;
    find_supports(store, request, claim, result);
    std::for_each(result.supports.begin(), result.supports.end(), require);
    check_argument(claim);
    result.seconds = stopwatch.seconds();
    if (claim.argument == "search") digest += check_leaves(claim, request, result);
    result.digest = fmt::format("{:016x}", digest);
  } catch (const Failure& failure) {
    result.error = failure.what();
    result.supports.clear();
    result.seconds = stopwatch.seconds();
  }
}

std::vector<std::size_t> requested_claims(const Store& store, const std::vector<Cell>& cells) {
  std::vector<std::size_t> indices(cells.empty() ? store.claims().size() : 0);
  std::iota(indices.begin(), indices.end(), 0);
  for (const Cell& cell : cells) {
    const std::vector<std::size_t> claims = store.claims_on(cell);
    if (claims.empty()) fail<UsageError>("the store has no claim on the cell {}", cell.name());
    indices.insert(indices.end(), claims.begin(), claims.end());
  }
  return indices;
}

/// Keeps the results that were reached, and renumbers their supports.
std::vector<Result> compact(std::vector<Result> all,
                            const std::vector<std::atomic<bool>>& reached) {
  std::vector<std::size_t> place(all.size());
  std::vector<Result> results;
  for (std::size_t i = 0; i < all.size(); ++i) {
    place[i] = results.size();
    if (reached[i]) results.push_back(std::move(all[i]));
  }
  for (Result& result : results) {
    for (std::size_t& support : result.supports) support = place[support];
  }
  return results;
}

void resolve(Result& result, const std::vector<Result>& results) {
  for (const std::size_t index : result.supports) {
    const Result& support = results[index];
    result.conditional |= support.conditional;
    if (result.error.empty() && !support.error.empty()) {
      result.error = fmt::format("it rests on {}, which does not hold", support.file.name());
    }
  }
  if (result.error.empty() && result.conditional && !result.file.conditional) {
    result.error = "it rests on an assumption, but its name does not end in -conditional.json";
  }
}

}  // namespace

std::vector<Result> check_claims(const Store& store, const Request& request) {
  std::vector<Result> results(store.claims().size());
  std::vector<std::atomic<bool>> reached(results.size());
  std::vector<std::size_t> first = requested_claims(store, request.cells);
  std::erase_if(first, [&](std::size_t i) { return reached[i].exchange(true); });
  tbb::parallel_for_each(first, [&](std::size_t i, tbb::feeder<std::size_t>& feeder) {
    results[i].file = store.claims()[i];
    check_claim(store, request, results[i], [&](std::size_t support) {
      if (!reached[support].exchange(true)) feeder.add(support);
    });
  });
  return compact(std::move(results), reached);
}

void resolve_dependencies(std::vector<Result>& results) {
  // A support is strictly smaller than its claim, so by area it comes first.
  std::vector<std::pair<std::int64_t, std::size_t>> order;
  for (std::size_t i = 0; i < results.size(); ++i) {
    if (results[i].error.empty()) order.emplace_back(parse_cell(results[i].file.cell).area(), i);
  }
  std::sort(order.begin(), order.end());
  for (const auto& [area, i] : order) resolve(results[i], results);
}

}  // namespace zcheck
