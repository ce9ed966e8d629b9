// zsolve cnf against CaDiCaL on seeded formulas. ZSOLVE_CNF_FORMULAS sets how many of each format.

#include <gtest/gtest.h>

#include <cstdlib>
#include <set>

#include "tests/support/clauses.hpp"
#include "tests/support/programs.hpp"

namespace zsolve::test {
namespace {

constexpr int kSat = 10;
constexpr int kUnsat = 20;

/// A file for zsolve, and plain clauses that have the same models.
struct Instance {
  int variables = 0;
  std::string text;
  Clauses clauses;
  bool provable = true;  ///< An UNSAT answer comes with a refutation of `clauses`.
};

std::string line(const Lits& lits) {
  std::string text;
  for (const Lit lit : lits) text += std::to_string(lit.dimacs()) + " ";
  return text + "0\n";
}

std::string lines(const Clauses& clauses) {
  std::string text;
  for (const Lits& clause : clauses) text += line(clause);
  return text;
}

std::string header(const std::string& format, int variables, std::size_t count) {
  return "p " + format + " " + std::to_string(variables) + " " + std::to_string(count) + "\n";
}

/// Mostly of three literals, near the density at which half of such formulas have a model.
Clauses random_clauses(Dice& dice, int variables, int percent_of_threshold) {
  Clauses clauses(variables * 44 * percent_of_threshold / 1000);
  for (Lits& clause : clauses) {
    clause = dice.lits(variables, dice.chance(98) ? 3 : dice.between(1, 12));
  }
  return clauses;
}

Instance random_cnf(Dice& dice) {
  Instance instance;
  if (dice.chance(10)) {
    const int holes = dice.between(2, 7);
    instance.variables = holes * (holes + 1);
    instance.clauses = pigeonhole(holes);
    if (dice.chance(50)) instance.clauses.pop_back();
  } else {
    instance.variables = dice.between(1, 170);
    instance.clauses = random_clauses(dice, instance.variables, dice.between(85, 110));
  }
  instance.text =
      header("cnf", instance.variables, instance.clauses.size()) + lines(instance.clauses);
  return instance;
}

/// Any size - bound + 1 of the literals hold a true one.
void add_direct_encoding(Clauses& clauses, const Lits& lits, int bound) {
  const int size = static_cast<int>(lits.size());
  for (Mask subset = 0; subset < bit(size); ++subset) {
    if (count_bits(subset) != std::max(size - bound + 1, 0)) continue;
    clauses.emplace_back();
    for (const int index : Bits(subset)) clauses.back().push_back(lits[index]);
  }
}

Instance random_knf(Dice& dice) {
  Instance instance;
  instance.variables = dice.between(1, 70);
  instance.clauses = random_clauses(dice, instance.variables, 35);
  const int bounds = 1 + instance.variables * dice.between(50, 130) / 100;
  instance.text =
      header("knf", instance.variables, instance.clauses.size() + bounds) + lines(instance.clauses);
  for (int count = 0; count < bounds; ++count) {
    const Lits lits = dice.lits(instance.variables, dice.between(4, 9));
    const int size = static_cast<int>(lits.size());
    const int bound = dice.chance(98) ? size / 2 : dice.between(0, size + 1);
    instance.text += "k " + std::to_string(bound) + " " + line(lits);
    add_direct_encoding(instance.clauses, lits, bound);
  }
  return instance;
}

/// The cubes are the sign patterns of a few literals. One that is left out becomes a clause.
Instance random_icnf(Dice& dice) {
  Instance instance;
  instance.variables = dice.between(5, 100);
  instance.clauses = random_clauses(dice, instance.variables, dice.between(85, 105));
  instance.clauses.push_back({Lit(instance.variables - 1, true), Lit(0, true)});
  instance.text = "p inccnf\n" + lines(instance.clauses);
  const Lits split = dice.lits(instance.variables, dice.between(0, 4));
  for (Mask signs = 0; signs < bit(static_cast<int>(split.size())); ++signs) {
    Lits cube = split;
    for (const int index : Bits(signs)) cube[index] = ~cube[index];
    if (signs == 0 || dice.chance(90)) {
      instance.text += "a " + line(cube);
      continue;
    }
    for (Lit& lit : cube) lit = ~lit;
    instance.clauses.push_back(cube);
    instance.provable = false;
  }
  return instance;
}

void check_model(const Instance& instance, const std::string& output) {
  std::istringstream words(output.substr(output.find("\nv ")));
  std::set<int> model;
  for (std::string word; words >> word && word != "0";) {
    if (word != "v") model.insert(std::stoi(word));
  }
  for (int var = 1; var <= instance.variables; ++var) {
    ASSERT_EQ(model.count(var) + model.count(-var), 1);
  }
  for (const Lits& clause : instance.clauses) {
    ASSERT_TRUE(std::any_of(clause.begin(), clause.end(),
                            [&](Lit lit) { return model.contains(lit.dimacs()); }));
  }
}

void check_proof(const Instance& instance, const ScratchFolder& folder, bool binary) {
  const ProcessResult ours = run_zcheck({"--drat", folder / "plain", folder / "proof"});
  ASSERT_EQ(ours.exit_code, 0) << ours.out << ours.err;
  // drat-trim refuses a formula that holds the empty clause.
  if (!find_program("drat-trim") ||
      std::count(instance.clauses.begin(), instance.clauses.end(), Lits()) > 0) {
    return;
  }
  const ProcessResult theirs =
      run_process({"drat-trim", folder / "plain", folder / "proof", "-f", binary ? "-i" : "-I"});
  ASSERT_NE(theirs.out.find("s VERIFIED"), std::string::npos) << theirs.out;
}

void compare_with_cadical(Instance (*generate)(Dice&)) {
  REQUIRE_PEER("cadical");
  const char* const requested = std::getenv("ZSOLVE_CNF_FORMULAS");
  const int count = requested != nullptr ? std::stoi(requested) : 20;
  const ScratchFolder folder;
  int satisfiable = 0;
  for (int seed = 0; seed < count && !testing::Test::HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Dice dice(seed);
    const Instance instance = generate(dice);
    write_text(folder / "plain", header("cnf", instance.variables, instance.clauses.size()) +
                                     lines(instance.clauses));
    const bool binary = dice.chance(50);
    std::vector<std::string> arguments{"cnf", "-", folder / "proof",
                                       "--seed=" + std::to_string(seed)};
    if (!binary) arguments.emplace_back("--no-binary");
    const ProcessResult result = run_zsolve(arguments, instance.text);
    ASSERT_EQ(result.exit_code, run_process({"cadical", "-q", folder / "plain"}).exit_code)
        << result.err;
    if (result.exit_code == kSat) {
      ++satisfiable;
      check_model(instance, result.out);
      continue;
    }
    ASSERT_EQ(result.exit_code, kUnsat);
    const bool refuted = result.out.find("for the cubes only") == std::string::npos;
    ASSERT_TRUE(refuted || !instance.provable);
    if (refuted) check_proof(instance, folder, binary);
  }
  testing::Test::RecordProperty("satisfiable", satisfiable);
  EXPECT_GT(satisfiable, count / 8);
  EXPECT_LT(satisfiable, count - count / 8);
}

TEST(CnfAgainstCadical, Dimacs) {
  compare_with_cadical(random_cnf);
}

TEST(CnfAgainstCadical, Knf) {
  compare_with_cadical(random_knf);
}

TEST(CnfAgainstCadical, Icnf) {
  compare_with_cadical(random_icnf);
}

}  // namespace
}  // namespace zsolve::test
