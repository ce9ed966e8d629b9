#include <fstream>

#include "tools/zcheck/drat.hpp"
#include "tools/zcheck/proof_reader.hpp"

int main(int argc, char** argv) {
  using namespace zcheck;
  if (argc != 4 || std::string_view(argv[1]) != "--drat") {
    fmt::print(stderr, "usage: zcheck --drat CNF PROOF\n");
    return 1;
  }
  std::ifstream cnf_file(argv[2], std::ios::binary);
  std::ifstream proof_file(argv[3], std::ios::binary);
  if (!cnf_file || !proof_file) {
    fmt::print(stderr, "zcheck: cannot open {}\n", argv[cnf_file ? 3 : 2]);
    return 1;
  }
  try {
    Formula formula;
    Input cnf(cnf_file);
    read_dimacs(cnf, [&](const Clause& clause) { formula.add(clause); });
    Input proof(proof_file);
    const DratSummary summary = check_drat(formula, proof);
    fmt::print("c {} steps, {} of them RAT\ns VERIFIED\n", summary.steps, summary.rat_steps);
    return 0;
  } catch (const Failure& failure) {
    fmt::print("c {}\ns NOT VERIFIED\n", failure.what());
    return 2;
  }
}
