#include "tools/zcheck/shards/join.hpp"

#include <map>

#include "tools/zcheck/output/report.hpp"
#include "tools/zcheck/store/json_fields.hpp"

namespace zcheck {
namespace {

struct Entry {
  std::string digest, proofs_digest, error;
  std::int64_t proofs_checked;
};

struct ShardReport {
  Share share;
  std::map<std::string, Entry> entries;  ///< By the claim's file.
};

ShardReport read_report(const std::string& path) try {
  const Json json = Field::parse(read_file(path, 1 << 28));
  const Field root(json, "report");
  const int count = root["shard"]["count"].integer(1, max_shards);
  const auto text = [](const Field& field) { return field.is_null() ? "" : field.text(); };
  const auto entries = root["claims"].list([&](const Field& claim) {
    if (!claim.has("proofs_digest")) fail("it has no SHA-256 digests; run the shard again");
    return std::pair(
        claim["file"].text(),
        Entry{text(claim["digest"]), text(claim["proofs_digest"]), text(claim["error"]),
              claim["proofs_checked"].integer<std::int64_t>(0, 1'000'000'000'000)});
  });
  return {{root["shard"]["index"].integer(1, count), count}, {entries.begin(), entries.end()}};
} catch (const Failure& failure) {
  fail<UsageError>("{} is not a report of zcheck --shard --json: {}", path, failure.what());
}

void take_share(const ShardReport& report, bool is_repeat, Result& result) {
  const int shard = report.share.index;
  const auto found = report.entries.find(result.file.name());
  if (found == report.entries.end()) {
    result.error = fmt::format("shard {} did not check it", shard);
  } else if (!found->second.error.empty()) {
    result.error = fmt::format("shard {}: {}", shard, found->second.error);
  } else if (found->second.digest != result.digest(Contents::every_shard) ||
             found->second.proofs_digest != result.digest(shard)) {
    result.error = fmt::format("shard {} checked other content than the store now has{}", shard,
                               result.conditional ? ", or under other assumed bounds" : "");
  } else if (!is_repeat) {
    result.proofs_checked += found->second.proofs_checked;
  }
}

bool awaits_proofs(const Result& result) {
  return result.error.empty() && result.leaves > 0;
}

}  // namespace

int shard_count(const std::string& report_file) {
  return read_report(report_file).share.count;
}

std::vector<int> join_shards(const std::vector<std::string>& report_files, int count,
                             std::vector<Result>& results) {
  std::vector<bool> seen(count);
  for (const std::string& path : report_files) {
    const ShardReport report = read_report(path);
    if (std::ssize(seen) != report.share.count) {
      fail<UsageError>("{} is one of {} shards, but {} is one of {}", path, report.share.count,
                       report_files[0], seen.size());
    }
    for (Result& result : results) {
      if (awaits_proofs(result)) take_share(report, seen[report.share.index - 1], result);
    }
    seen[report.share.index - 1] = true;
  }
  std::vector<int> missing;
  for (int i = 0; i < std::ssize(seen); ++i) {
    if (!seen[i]) missing.push_back(i + 1);
  }
  const std::string absence = "missing shards: " + as_ranges(missing);
  for (Result& result : results) {
    if (!awaits_proofs(result)) continue;
    if (!missing.empty()) {
      result.error = absence;
    } else if (result.proofs_checked != result.leaves) {
      result.error = fmt::format("the shards checked {} proofs, but there are {} leaves",
                                 result.proofs_checked, result.leaves);
    }
  }
  return missing;
}

}  // namespace zcheck
