#include <CLI/CLI.hpp>
#include <iostream>
#include <type_traits>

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

/// CLI11 would take 010 for octal, and a cell's name has no such zeros either.
std::string without_leading_zeros(const std::string& text) {
  const auto is_digit = [](char letter) { return letter >= '0' && letter <= '9'; };
  std::string plain;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const bool leads = plain.empty() || !is_digit(plain.back());
    if (text[i] != '0' || !leads || !is_digit(text[i + 1])) plain += text[i];
  }
  return plain;
}

std::string require_decimal(const std::string& text) {
  const bool decimal = !text.empty() && text.find_first_not_of("+-0123456789") == std::string::npos;
  return decimal ? "" : '"' + text + "\" is not a whole number in decimal digits";
}

void declare(CLI::App& app, zcheck::Options& options) {
  const auto add = [&](const char* name, auto& value, const char* type, const char* help) {
    CLI::Option* option = app.add_option(name, value, help)->type_name(type);
    using Value = std::remove_reference_t<decltype(value)>;
    if constexpr (std::is_integral_v<Value> || std::is_same_v<Value, std::optional<int>>) {
      option->check(require_decimal, "")->transform(without_leading_zeros);
    }
    return option;
  };
  app.footer(footer);
  app.set_version_flag("--version", "zcheck " ZSOLVE_VERSION);
  auto* store = add("STORE", options.store, "DIR", "A folder written by zsolve --store");
  add("--assume", options.assume, "FILE", "Accept this table's upper bounds as assumptions")
      ->needs(store);
  add("--minor", options.minor, "A|AxB",
      "The minor of a table that has no columns for it (default 2)")
      ->transform(without_leading_zeros)
      ->needs("--assume");
  add("--cell", options.cells, "AxB-MxN", "Check only this cell and what it rests on; repeatable")
      ->transform(without_leading_zeros)
      ->allow_extra_args(false)
      ->needs(store);
  add("--claim", options.claims, "CELL/FILE",
      "Check only this claim and what it rests on; repeatable")
      ->transform(without_leading_zeros)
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
  app.add_flag("--lrat", options.lrat, "Export NAME.lrat too, for cake_lpr")->needs(folder);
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
  auto* drat =
      add("--drat", options.drat, "CNF PROOF", "Check a DRAT proof, text or binary, and no store")
          ->expected(2)
          ->excludes(store);
  add("--to-lrat", options.to_lrat, "FILE", "Write that proof there as LRAT")->needs(drat);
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
