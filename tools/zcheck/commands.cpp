#include "tools/zcheck/commands.hpp"

#include <tbb/global_control.h>
#include <tbb/info.h>

#include <algorithm>
#include <charconv>
#include <iostream>

#include "tools/zcheck/base/cores.hpp"
#include "tools/zcheck/base/stopwatch.hpp"
#include "tools/zcheck/drat/drat.hpp"
#include "tools/zcheck/drat/proof_reader.hpp"
#include "tools/zcheck/export/lrat.hpp"
#include "tools/zcheck/hints/server.hpp"
#include "tools/zcheck/output/report.hpp"
#include "tools/zcheck/shards/join.hpp"
#include "tools/zcheck/store/user_file.hpp"

namespace zcheck {
namespace {

constexpr int exit_holds = 0;
constexpr int exit_fails = 2;

/// Unlike a store's files, a file on the command line may be a pipe, or "-" for standard input.
std::ifstream open_argument(const std::string& path) {
  std::ifstream stream(path == "-" ? "/dev/stdin" : path, std::ios::binary);
  if (!stream || std::filesystem::is_directory(path))
    fail<UsageError>("cannot read the file {}", path);
  return stream;
}

Share parse_share(const std::string& text) {
  Share share{0, 0};
  const char* const end = text.data() + text.size();
  const char* const slash = std::from_chars(text.data(), end, share.index).ptr;
  if (slash == end || *slash != '/' || std::from_chars(slash + 1, end, share.count).ptr != end ||
      share.index < 1 || share.index > share.count || share.count > max_shards) {
    fail<UsageError>("--shard takes I/N with 1 <= I <= N <= {}, not \"{}\"", max_shards, text);
  }
  return share;
}

std::uint64_t memory_limit(const Options& options) {
  return options.memory_limit ? parse_memory_limit(*options.memory_limit)
                              : MemoryBudget::default_bytes;
}

template <typename Clauses>
Outcome judge_proof(const Options& options, Clauses& formula, std::istream& proof_file) {
  try {
    UserFile proof(proof_file, UserFile::Content::proof, memory_limit(options));
    const auto [steps, rat_steps, ended] = check_drat(formula, proof.input());
    proof.finish();
    return {options.json
                ? drat_json("", steps, rat_steps)
                : fmt::format("c {} steps, {} of them RAT\ns VERIFIED\n", steps, rat_steps),
            exit_holds};
  } catch (const Failure& failure) {
    return {options.json ? drat_json(failure.what(), 0, 0)
                         : fmt::format("c {}\ns NOT VERIFIED\n", failure.what()),
            exit_fails};
  }
}

/// A mistyped command must not replace a formula or the proof.
std::ofstream open_lrat(const std::string& name, const std::vector<std::string>& inputs) {
  const Path path = name;
  std::error_code absent;
  const auto is_input = [&](const std::string& input) {
    return std::filesystem::equivalent(input == "-" ? "/dev/stdin" : input, path, absent);
  };
  if (std::filesystem::is_regular_file(path, absent) &&
      (std::ranges::any_of(inputs, is_input) || path.extension() == ".cnf")) {
    fail<UsageError>("--to-lrat would overwrite {}", name);
  }
  if (name == "-") fail<UsageError>("--to-lrat needs a file, since the verdict is printed");
  std::ofstream out(path, std::ios::binary);
  if (!out) fail<UsageError>("cannot write {}", name);
  return out;
}

Outcome run_drat(const Options& options) {
  std::ifstream cnf_file = open_argument(options.drat[0]);
  std::ifstream proof_file = open_argument(options.drat[1]);
  MemoryBudget budget(memory_limit(options));
  const auto with_cnf = [&](const auto& read) {
    return within(options.drat[0], [&] {
      UserFile cnf(cnf_file, UserFile::Content::text, memory_limit(options));
      return read(cnf.input());
    });
  };
  if (!options.to_lrat) {
    Formula formula(&budget);
    with_cnf([&](Input& cnf) { read_dimacs(cnf, [&](const Clause& c) { formula.add(c); }); });
    return judge_proof(options, formula, proof_file);
  }
  std::ofstream out = open_lrat(*options.to_lrat, options.drat);
  LratWriter writer = with_cnf([&](Input& cnf) { return LratWriter(cnf, out, &budget); });
  Outcome outcome = judge_proof(options, writer, proof_file);
  out.close();
  if (!out) fail<UsageError>("cannot write {}", *options.to_lrat);
  return outcome;
}

Outcome run_store(const Options& options) {
  const Stopwatch stopwatch;
  const Store store(options.store);
  Request request;
  Report report;
  for (const std::string& cell : options.cells) request.cells.push_back(parse_cell(cell));
  request.claims = options.claims;
  request.memory_limit = memory_limit(options);
  if (const auto& table = options.assume) {
    std::ifstream file = open_argument(*table);
    const auto minor = options.minor ? std::optional(parse_minor(*options.minor)) : std::nullopt;
    request.assumptions = within(*table, [&] { return read_table(file, minor); });
  }
  if (options.shard) report.shard = request.share = parse_share(*options.shard);
  request.proofs = options.join.empty();
  if (!request.proofs) request.share.count = shard_count(options.join[0]);
  std::optional<Exporter> exporter;
  if (options.export_folder) {
    const std::size_t sample = options.sample ? *options.sample : Exporter::every_leaf;
    request.exporter =
        &exporter.emplace(*options.export_folder, sample, options.seed, options.lrat);
  }

  report.results = check_claims(store, request);
  if (!request.proofs)
    report.missing_shards = join_shards(options.join, request.share.count, report.results);
  resolve_dependencies(report.results);
  report.skipped = store.skipped();
  report.seconds = stopwatch.seconds();
  if (exporter) report.exported = exporter->write();
  return {options.json ? report.json() : report.text(), report.passes() ? exit_holds : exit_fails};
}

}  // namespace

Outcome run(const Options& options) {
  if (!options.drat.empty()) return run_drat(options);
  if (options.store.empty()) fail<UsageError>("name a store, or use --drat; see --help");
  if (options.hints) {
    std::ios::sync_with_stdio(false);
    serve_hints(options.store, options.cells, std::cin, std::cout);
    return {"", exit_holds};
  }
  const int threads =
      options.threads > 0 ? options.threads : cores_within_quota(tbb::info::default_concurrency());
  const tbb::global_control limit(tbb::global_control::max_allowed_parallelism, threads);
  return run_store(options);
}

}  // namespace zcheck
