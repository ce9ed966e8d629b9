#include "tools/zcheck/output/report.hpp"

#include <algorithm>

#include "tools/zcheck/base/printable.hpp"
#include "tools/zcheck/store/json_fields.hpp"
#include "tools/zcheck/store/strays.hpp"

namespace zcheck {
namespace {

std::string counted(std::uint64_t count, const char* one, const char* many) {
  return fmt::format("{} {}", count, count == 1 ? one : many);
}

std::string dump(const Json& json) {
  return json.dump(-1, ' ', false, Json::error_handler_t::replace) + "\n";
}

Json or_null(const std::string& text) {
  return text.empty() ? Json() : Json(text);
}

/// A shard can show that something fails, but never that it holds.
Json holds(bool passes, bool is_shard) {
  return passes && is_shard ? Json() : Json(passes);
}

}  // namespace

std::string as_ranges(const std::vector<int>& numbers) {
  std::string text;
  for (std::size_t first = 0, last = 0; first < numbers.size(); first = ++last) {
    while (last + 1 < numbers.size() && numbers[last + 1] == numbers[last] + 1) ++last;
    text += fmt::format("{}{}", first == 0 ? "" : ", ", numbers[first]);
    if (last > first) text += fmt::format("-{}", numbers[last]);
  }
  return text;
}

std::size_t Report::failures() const {
  return std::count_if(results.begin(), results.end(),
                       [](const Result& result) { return !result.error.empty(); });
}

std::string Report::verdict() const {
  const std::string claims = counted(results.size(), "claim", "claims");
  if (!missing_shards.empty()) {
    return fmt::format("NOT VERIFIED: missing shards: {}.", as_ranges(missing_shards));
  }
  if (const std::size_t failed = failures()) {
    return fmt::format("NOT VERIFIED: {} of {} {}.", failed, claims,
                       failed == 1 ? "fails" : "fail");
  }
  std::uint64_t leaves = 0, proofs = 0, conditional = 0;
  for (const Result& result : results) {
    leaves += result.leaves;
    proofs += result.proofs_checked;
    conditional += result.conditional ? 1 : 0;
  }
  if (shard) {
    return fmt::format(
        "PARTIAL: shard {}/{} found no fault in {} of {}. Only --join gives a verdict.",
        shard->index, shard->count, proofs, counted(leaves, "leaf", "leaves"));
  }
  return fmt::format(
      "VERIFIED: {}{} ({}, {:.2f} s).",
      results.size() == 1 ? "the 1 claim holds" : "all " + claims + " hold",
      conditional > 0 ? fmt::format(", {} only under the assumptions", conditional) : "",
      counted(leaves, "leaf", "leaves"), seconds);
}

std::string Report::text() const {
  std::string out;
  for (const std::string& name : skipped) out += skipped_line(name) + "\n";
  for (const Result& result : results) {
    if (result.error.empty()) continue;
    out += printable(fmt::format("FAILED {}: {}", result.file.name(), result.error)) + "\n";
  }
  if (exported) out += fmt::format("Exported {}.\n", counted(*exported, "leaf", "leaves"));
  return out + verdict() + "\n";
}

std::string Report::json() const {
  Json out{{"zcheck", ZSOLVE_VERSION},
           {"holds", holds(passes(), shard.has_value())},
           {"verdict", verdict()},
           {"seconds", seconds},
           {"claims", Json::array()}};
  if (shard) out["shard"] = {{"index", shard->index}, {"count", shard->count}};
  if (!missing_shards.empty()) out["missing_shards"] = missing_shards;
  if (!skipped.empty()) out["skipped"] = skipped;
  if (exported) out["exported"] = *exported;
  for (const Result& result : results) {
    out["claims"].push_back(
        {{"file", result.file.name()},
         {"cell", result.file.cell},
         {"kind", result.file.kind},
         {"value", result.file.value},
         {"argument", or_null(result.argument)},
         {"holds", holds(result.error.empty(), shard.has_value())},
         {"conditional", result.conditional},
         {"error", or_null(result.error)},
         {"leaves", result.leaves},
         {"proofs_checked", result.proofs_checked},
         {"digest", or_null(result.digest(Contents::every_shard))},
         {"proofs_digest", shard ? or_null(result.digest(shard->index)) : Json()},
         {"check_seconds", result.seconds}});
  }
  return dump(out);
}

std::string drat_json(const std::string& error, std::uint64_t steps, std::uint64_t rat_steps) {
  Json out{{"holds", error.empty()}, {"error", or_null(error)}};
  if (error.empty()) out.update({{"steps", steps}, {"rat_steps", rat_steps}});
  return dump(out);
}

}  // namespace zcheck
