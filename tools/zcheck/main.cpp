#include <CLI/CLI.hpp>
#include <iostream>

#include "tools/zcheck/commands.hpp"

namespace {

constexpr int exit_usage = 1;

constexpr const char* footer = R"(Examples:
  zcheck results                               check every claim
  zcheck results --cell 3x3-11x11              one cell, and all that it rests on
  zcheck results --assume table.tsv            accept that table's upper bounds
  zcheck results --export leaves --sample 20   write 20 leaves for drat-trim
  zcheck results --shard 2/8 --json > 2.json   check one share of the proofs
  zcheck results --join [1-8].json             the verdict, from all the shares
  zcheck --drat formula.cnf proof.drat         check any DRAT proof

Exit status: 0 if all claims hold (with --shard: if its share has no fault),
2 if one does not, 1 if the request cannot be carried out.)";

void declare(CLI::App& app, zcheck::Options& options) {
  const auto add = [&](const char* name, auto& value, const char* type, const char* help) {
    return app.add_option(name, value, help)->type_name(type);
  };
  app.footer(footer);
  app.set_version_flag("--version", "zcheck " ZSOLVE_VERSION);
  auto* store = add("STORE", options.store, "DIR", "A folder written by zsolve --store");
  add("--assume", options.assume, "FILE", "Accept this table's upper bounds as assumptions")
      ->needs(store);
  add("--cell", options.cells, "AxB-MxN", "Check only this cell and what it rests on; repeatable")
      ->allow_extra_args(false)
      ->needs(store);
  add("--claim", options.claims, "CELL/FILE",
      "Check only this claim and what it rests on; repeatable")
      ->allow_extra_args(false)
      ->needs(store);
  add("--memory-limit", options.memory_limit, "SIZE",
      "Refuse what needs more memory, such as 4G (default 1G)");
  add("--threads", options.threads, "N", "Use at most N threads (default, or 0: every core)")
      ->check(CLI::Range(0, 4096).description(""));
  app.add_flag("--json", options.json, "Print one JSON object");
  auto* folder = add("--export", options.export_folder, "DIR",
                     "Write each checked leaf as NAME.cnf and NAME.drat")
                     ->needs(store);
  auto* sample = add("--sample", options.sample, "N", "Export only N leaves, chosen at random")
                     ->check(CLI::Range(1, 1'000'000'000).description(""))
                     ->needs(folder);
  add("--seed", options.seed, "S", "The seed of the sample (default 0)")->needs(sample);
  auto* shard =
      add("--shard", options.shard, "I/N", "Check share I, from 1, of N shares of the proofs")
          ->needs(store);
  add("--join", options.join, "REPORT", "Take the proofs as checked by these shards' JSON reports")
      ->needs(store)
      ->excludes(shard, folder);
  app.add_flag("--hints", options.hints, "Judge nothing, and pass the store on to zformal")
      ->needs(store)
      ->excludes(shard, folder);
  add("--drat", options.drat, "CNF PROOF", "Check a DRAT proof, text or binary, and no store")
      ->expected(2)
      ->excludes(store);
}

int run_command_line(int argc, char** argv) {
  CLI::App app("Checks the claims in a zsolve store from the definition of z.", "zcheck");
  zcheck::Options options;
  declare(app, options);
  try {
    app.parse(argc, argv);
  } catch (const CLI::Success& request) {
    return app.exit(request);
  }
  const zcheck::Outcome outcome = zcheck::run(options);
  if (!(std::cout << outcome.text << std::flush))
    throw std::runtime_error("cannot write the report");
  return outcome.status;
}

}  // namespace

int main(int argc, char** argv) {
  try {
    return run_command_line(argc, argv);
  } catch (const std::exception& error) {
    std::cerr << "zcheck: " << error.what() << '\n';
    return exit_usage;
  }
}
