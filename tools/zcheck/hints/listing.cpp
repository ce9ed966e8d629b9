#include "tools/zcheck/hints/listing.hpp"

#include <queue>

#include "tools/zcheck/hints/claim_terms.hpp"

namespace zcheck {
namespace {

std::string json_line(const Json& json) {
  return json.dump(-1, ' ', false, Json::error_handler_t::replace);
}

class Listing {
 public:
  Listing(const Store& store, const Request& request)
      : store_(store), table_(request.assumptions), reached_(store.claims().size()) {
    for (const std::size_t index : requested_claims(store, request)) reach(index);
    for (; !waiting_.empty(); waiting_.pop()) add_line(store.claims()[waiting_.front()]);
  }

  void write_to(const std::function<void(std::string_view)>& write) const {
    for (const auto& [order, line] : lines_) write(line + "\n");
    Json assumptions = Json::array();
    for (const auto& [cell, upper] : named_) assumptions.push_back(bound_term(cell, upper));
    write(json_line({{"assumptions", assumptions}, {"skipped", store_.skipped()}}));
  }

 private:
  void reach(std::size_t index) {
    if (!reached_[index]) waiting_.push(index);
    reached_[index] = true;
  }

  /// What has no support is left for zformal to miss.
  void follow(const Dependency& dependency) {
    if (dependency.upper >= dependency.cell.area()) return;
    if (dependency.assumed) {
      if (const auto bound = table_.find(dependency.cell.stored()); bound != table_.end())
        named_.insert(*bound);
    } else if (const auto support = store_.find_support(dependency)) {
      reach(*support);
    }
  }

  void add_line(const ClaimFile& file) {
    Json entry{{"file", file.name()}, {"leaves", 0}, {"proofs", Json::array()}};
    std::int64_t area = 0;
    try {
      const Claim claim = file.parse(read_record(file.path));
      area = claim.cell.area();
      entry["argument"] = claim.argument;
      for (const Dependency& dependency : claim.dependencies) follow(dependency);
      Proofs proofs;
      entry["certificate"] = certificate_term(claim, file.path.parent_path(), proofs);
      entry["leaves"] = proofs.leaves;
      entry["proofs"] = terms(proofs.list, [&](const Proof& proof) {
        return term(proof.name, proof.file, fmt::format("proof {} {}", file.name(), proof.request));
      });
    } catch (const Failure& failure) {
      entry["error"] = failure.what();
    }
    lines_.emplace(std::pair(area, file.name()), json_line(entry));
  }

  const Store& store_;
  const Assumptions& table_;
  std::vector<bool> reached_;
  std::queue<std::size_t> waiting_;
  std::map<std::pair<std::int64_t, std::string>, std::string> lines_;
  Assumptions named_;
};

}  // namespace

void list_claims(const Store& store, const Request& request,
                 const std::function<void(std::string_view)>& write) {
  Listing(store, request).write_to(write);
}

}  // namespace zcheck
