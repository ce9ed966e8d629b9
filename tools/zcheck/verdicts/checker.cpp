#include "tools/zcheck/verdicts/checker.hpp"

#include <tbb/concurrent_queue.h>
#include <tbb/parallel_for_each.h>

#include <algorithm>
#include <numeric>

#include "tools/zcheck/base/failure.hpp"
#include "tools/zcheck/base/stopwatch.hpp"
#include "tools/zcheck/claims/arguments.hpp"
#include "tools/zcheck/claims/search.hpp"
#include "tools/zcheck/marked/catalogues.hpp"
#include "tools/zcheck/store/record.hpp"

namespace zcheck {
namespace {

/// The check of one claim, apart from those that it rests on.
class ClaimCheck {
 public:
  ClaimCheck(const Store& store, const Request& request, MemoryBudget& budget,
             Catalogues& catalogues, Result& result)
      : store_(store),
        request_(request),
        budget_(budget),
        catalogues_(catalogues),
        result_(result) {}

  /// Calls `require` on each claim that this one rests on.
  void run(const std::function<void(std::size_t)>& require) {
    const Stopwatch stopwatch;
    try {
      const ClaimFile& file = result_.file;
      Claim claim;
      const Reservation memory =
          parse_record(file.path, "claim " + file.name(), budget_, contents_,
                       [&](const std::string& record) { claim = file.parse(record); });
      result_.argument = claim.argument;
      find_supports(claim);
      std::for_each(result_.supports.begin(), result_.supports.end(), require);
      budget_.run([&] { check_argument(claim, &budget_); });
      result_.seconds = stopwatch.seconds();
      if (claim.argument == "search") check_leaves(claim);
      result_.digests = contents_.by_shard();
    } catch (const Failure& failure) {
      result_.error = failure.what();
      result_.supports.clear();
      result_.seconds = stopwatch.seconds();
    }
  }

 private:
  void check_assumption(const Dependency& dependency) {
    const Cell cell = dependency.cell.stored();
    const auto found = request_.assumptions.find(cell);
    if (found == request_.assumptions.end() || found->second > dependency.upper) {
      fail("it assumes that {} is at most {}, which no table given by --assume says", cell.name(),
           dependency.upper);
    }
    contents_.add(Hasher("assumed " + cell.name()).add(std::to_string(found->second)).finish());
  }

  void find_supports(const Claim& claim) {
    for (const Dependency& dependency : claim.dependencies) {
      if (dependency.upper >= dependency.cell.area()) continue;
      if (dependency.assumed) {
        result_.conditional = true;
        check_assumption(dependency);
      } else {
        result_.supports.push_back(store_.support_for(dependency));
      }
    }
  }

  void check_leaves(const Claim& claim) {
    Search search(claim, result_.file.path.parent_path());
    const std::uint64_t salt = checksum(result_.file.name());
    std::atomic<std::uint64_t> checked = 0;
    const std::vector<Catalogue> catalogues = open_catalogues(claim);
    const auto check_leaf = [&](const Search::Visit& visit) {
      const auto shard = static_cast<int>(checksum(visit.name, salt) % request_.share.count) + 1;
      if (request_.proofs && shard != request_.share.index) return;
      contents_.add(budget_.run([&] { return read_proof(search, visit, catalogues); }), shard);
      if (request_.proofs) ++checked;
    };
    search.walk(budget_, contents_, check_leaf, catalogues);
    result_.leaves = search.leaves();
    result_.proofs_checked = checked;
    result_.seconds += search.seconds();
  }

  /// One for each case of a marked search.
  std::vector<Catalogue> open_catalogues(const Claim& claim) {
    std::vector<Catalogue> opened;
    if (!claim.twice_beta) return opened;
    opened.reserve(claim.roots.size());
    for (const Root& root : claim.roots)
      opened.push_back(catalogues_.open(root.catalogue, contents_, result_.seconds));
    return opened;
  }

  /// Checks the leaf's proof, if that is requested.
  Digest read_proof(const Search& search, const Search::Visit& visit,
                    std::span<const Catalogue> catalogues) {
    const Path path = search.proof_path(visit.leaf);
    check_proof_checksum(path);
    HashedFile file(path, "proof " + visit.name);
    if (!request_.proofs) return file.finish();
    const auto offer = [&](std::optional<int> projection) {
      if (request_.exporter)
        request_.exporter->offer(result_.file.path, visit.case_index, visit.name, projection);
    };
    Input proof(file.stream());
    if (catalogues.empty()) {
      check_leaf_proof(search.leaf_case(visit.case_index), visit.leaf, proof, &budget_);
      offer(std::nullopt);
    } else {
      check_sections(search.marked_case(visit.case_index, catalogues[visit.case_index]), visit.leaf,
                     visit.orders, proof, &budget_, offer);
    }
    return file.finish();
  }

  const Store& store_;
  const Request& request_;
  MemoryBudget& budget_;
  Catalogues& catalogues_;
  Result& result_;
  Contents contents_;  ///< Every file that the verdict rests on must be added, for --join's sake.
};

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

std::vector<std::size_t> requested_claims(const Store& store, const Request& request) {
  const bool all = request.cells.empty() && request.claims.empty();
  std::vector<std::size_t> indices(all ? store.claims().size() : 0);
  std::iota(indices.begin(), indices.end(), 0);
  for (const Cell& cell : request.cells) {
    const std::vector<std::size_t> claims = store.claims_on(cell);
    if (claims.empty()) fail<UsageError>("the store has no claim on the cell {}", cell.name());
    indices.insert(indices.end(), claims.begin(), claims.end());
  }
  for (const std::string& name : request.claims) indices.push_back(store.claim_named(name));
  return indices;
}

std::vector<Result> check_claims(const Store& store, const Request& request) {
  std::vector<Result> results(store.claims().size());
  std::vector<std::atomic<bool>> reached(results.size());
  std::vector<std::size_t> first = requested_claims(store, request);
  MemoryBudget budget(request.memory_limit);
  Catalogues catalogues(store.folder(), request.proofs ? request.share.index : 0,
                        request.share.count, budget);
  const auto check = [&](std::size_t i, const auto& add) {
    results[i] = {};
    results[i].file = store.claims()[i];
    ClaimCheck(store, request, budget, catalogues, results[i]).run([&](std::size_t support) {
      if (!reached[support].exchange(true)) add(support);
    });
  };
  std::erase_if(first, [&](std::size_t i) { return reached[i].exchange(true); });
  // Claims hold their catalogues for long, so one that others may have crowded out is run again
  // alone.
  tbb::concurrent_queue<std::size_t> alone;
  tbb::parallel_for_each(first, [&](std::size_t i, tbb::feeder<std::size_t>& feeder) {
    const std::uint64_t refusals = budget.crowded_refusals();
    check(i, [&](std::size_t support) { feeder.add(support); });
    if (!results[i].error.empty() && budget.crowded_refusals() != refusals) alone.push(i);
  });
  for (std::size_t i = 0; alone.try_pop(i);)
    check(i, [&](std::size_t support) { alone.push(support); });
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
