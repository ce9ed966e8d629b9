#include "tools/zcheck/drat/drat.hpp"

#include <zstd.h>

#include "tests/support/programs.hpp"
#include "tests/tools/zcheck/support.hpp"
#include "tools/zcheck/claims/leaf.hpp"
#include "tools/zcheck/drat/encoding.hpp"
#include "tools/zcheck/drat/proof_reader.hpp"

namespace zcheck::test {
namespace {

using namespace zsolve::test;

constexpr const char* square = "p cnf 2 4\n1 2 0\n-1 2 0\n1 -2 0\n-1 -2 0\n";

DratSummary check(const std::string& cnf, const std::string& proof) {
  std::istringstream cnf_stream(cnf), proof_stream(proof);
  Input cnf_input(cnf_stream), proof_input(proof_stream);
  Formula formula;
  read_dimacs(cnf_input, [&](const Clause& clause) { formula.add(clause); });
  return check_drat(formula, proof_input);
}

std::string flaw(const std::string& cnf, const std::string& proof) {
  return failure_of([&] { check(cnf, proof); });
}

TEST(Drat, ReadsTextBinaryAndZstd) {
  EXPECT_EQ(flaw(square, "c note\r\nd 1 3 0\n1 0\n0"), "");
  const std::string binary =
      clause_step('d', {16, 5}) + clause_step('a', {1}) + clause_step('a', {});
  EXPECT_EQ(flaw(square, binary), "");
  std::string packed(100, '\0');
  packed.resize(ZSTD_compress(packed.data(), packed.size(), binary.data(), binary.size(), 1));
  EXPECT_EQ(flaw(square, packed), "");
  EXPECT_THAT(flaw(square, packed.substr(0, packed.size() - 4)), HasSubstr("cut short"));
}

TEST(Drat, NamesTheStepThatFails) {
  EXPECT_THAT(flaw(square, "0\n"), HasSubstr("step 1: the added clause is neither"));
  EXPECT_THAT(flaw(square, "d -2 1 1 0\n1 0\n0\n"),
              HasSubstr("step 2: the added clause is neither"));
  EXPECT_THAT(flaw(square, ""), HasSubstr("no empty clause"));
  EXPECT_THAT(flaw(square, "1 2"), HasSubstr("cut short"));
  EXPECT_THAT(flaw(square, "99999999 0"), HasSubstr("not in the range"));
  EXPECT_THAT(flaw(square, "a" + std::string(11, '\xff')), HasSubstr("64 bits"));
  EXPECT_THAT(flaw(square, lemma_step({1, 0, 0})), HasSubstr("cannot hold a lemma"));
}

TEST(Drat, RatIsOnTheFirstLiteral) {
  const std::string cnf = "p cnf 4 6\n3 4 0\n-3 4 2 0\n" + std::string(square).substr(10);
  EXPECT_EQ(check(cnf, "5 3 0\n1 0\n0\n").rat_steps, 1U);
  EXPECT_THAT(flaw("p cnf 3 1\n1 2 0\n", "-1 3 0\n"), HasSubstr("neither"));
  EXPECT_THAT(flaw("p cnf 1 1\n1 0\n", "-1 0\n0\n"), HasSubstr("neither"));
  EXPECT_THAT(flaw("p cnf 1 1\n1 0\n", "d 1 0\n-1 0\n0\n"), HasSubstr("neither"));
}

TEST(Drat, MalformedFormulasAreRefused) {
  EXPECT_THAT(flaw("1 0\n", ""), HasSubstr("header"));
  EXPECT_THAT(flaw("p cnf 1 2\n1 0\n", ""), HasSubstr("promises 2"));
  EXPECT_THAT(flaw("p cnf 1 1\n2 0\n", ""), HasSubstr("clause 1: variable 2"));
  EXPECT_THAT(flaw("p cnf 1 1\n1x 0\n", ""), HasSubstr("expected a number"));
  EXPECT_THAT(flaw("p cnf 99999999999 0\n", ""), HasSubstr("limit"));
  EXPECT_EQ(flaw("c\np cnf 0 1\n0\n", ""), "");
}

TEST(Formula, ReclaimsRemovedClauses) {
  Formula formula;
  formula.add({2, 4});
  for (Literal i = 0; i < 20000; ++i) {
    formula.add({6 + i % 50, 60, 62});
    formula.remove({62, 6 + i % 50, 60});
  }
  EXPECT_LT(formula.stored_words(), 200U);
  EXPECT_TRUE(formula.is_rup({2, 4}));
  EXPECT_FALSE(formula.is_rup({6, 60, 62}));
}

/// Unit propagation by the definition. Extends `known`, and returns false on a conflict.
bool propagate_slowly(const std::vector<Clause>& clauses, std::set<Literal>& known) {
  for (std::size_t before = ~known.size(); before != known.size();) {
    before = known.size();
    for (const Clause& clause : clauses) {
      std::set<Literal> open(clause.begin(), clause.end());
      std::erase_if(open, [&](Literal literal) { return known.contains(negation(literal)); });
      if (open.empty()) return false;
      if (open.size() == 1) known.insert(*open.begin());
    }
  }
  return true;
}

bool is_rup_slowly(std::vector<Clause> clauses, std::set<Literal> known, const Clause& clause) {
  for (const Literal literal : clause) clauses.push_back({negation(literal)});
  return !propagate_slowly(clauses, known);
}

Clause random_clause(Dice& dice, int variables) {
  Clause clause(dice.one_in(30) ? 1 : dice.between(2, 4));
  for (Literal& literal : clause) literal = dice.between(2, 2 * variables + 1);
  return clause;
}

TEST(Formula, RupAgreesWithTheDefinition) {
  Dice dice(2);
  std::array<int, 2> answers{};
  for (int round = 0; round < 25; ++round) {
    Formula formula;
    std::vector<Clause> clauses;
    std::set<Literal> units;
    for (int step = 0; step < 100 && propagate_slowly(clauses, units); ++step) {
      const Clause lemma = random_clause(dice, 9), query = random_clause(dice, 9);
      std::vector<Clause> with_lemma = clauses;
      with_lemma.push_back(lemma);
      // The formula takes a lemma's literals to be distinct, as those of a pattern are.
      const std::set<Literal> distinct(lemma.begin(), lemma.end());
      formula.add_lemma({distinct.begin(), distinct.end()});
      const bool expected = is_rup_slowly(with_lemma, units, query);
      ASSERT_EQ(formula.is_rup(query), expected) << round << " " << step;
      ++answers[expected ? 1 : 0];
      if (clauses.size() > 12) {
        formula.remove(clauses.front());
        clauses.erase(clauses.begin());
      }
      formula.add(clauses.emplace_back(random_clause(dice, 9)));
    }
  }
  EXPECT_GT(std::min(answers[0], answers[1]), 200);
}

TEST(Formula, UnstoredMinorsActAsTheirClauses) {
  Dice dice(3);
  std::array<int, 2> answers{};
  for (int round = 0; round < 300; ++round) {
    const Cell cell{dice.between(1, 3), dice.between(1, 3), dice.between(2, 5), dice.between(2, 5)};
    const int cells = cell.m * cell.n;
    Formula unstored;
    Formula stored;
    unstored.forbid_minors(cell);
    encode_minors(cell, [&](const Clause& clause) { stored.add(clause); });
    for (int step = 0; step < 12; ++step) {
      Clause query = random_clause(dice, cells + 2);
      for (int ones = dice.between(0, cells); ones > 0; --ones)
        query.push_back(from_dimacs(-dice.between(1, cells)));
      const bool expected = stored.is_rup(query);
      ASSERT_EQ(unstored.is_rup(query), expected) << round << " " << step;
      ++answers[expected ? 1 : 0];
      const Clause added = random_clause(dice, cells + 2);
      if (step == 10) {
        ASSERT_EQ(unstored.is_rat(added), stored.is_rat(added)) << round;
      }
      stored.add(added);
      unstored.add(added);
    }
  }
  EXPECT_GT(std::min(answers[0], answers[1]), 300);
}

TEST(Formula, NoRatStepRefutesASatisfiableFormula) {
  Dice dice(3);
  int rat_steps = 0;
  for (int round = 0; round < 200; ++round) {
    Formula formula;
    std::vector<Clause> clauses;
    for (int step = 0; step < 100; ++step) {
      const Clause clause = random_clause(dice, 5);
      if (!formula.is_rat(clause)) continue;
      rat_steps += formula.is_rup(clause) ? 0 : 1;
      formula.add(clauses.emplace_back(clause));
    }
    bool satisfiable = false;
    for (Mask values = 0; values < bit(6) && !satisfiable; values += 2) {
      const auto is_true = [&](Literal l) { return has(values, l / 2) == (l % 2 == 0); };
      satisfiable = std::all_of(clauses.begin(), clauses.end(), [&](const Clause& clause) {
        return std::any_of(clause.begin(), clause.end(), is_true);
      });
    }
    ASSERT_TRUE(satisfiable) << round;
  }
  EXPECT_GT(rat_steps, 500);
}

TEST(LeafProof, LemmasAreShortLivedAndRatIsRefused) {
  const Question question({2, 2, 2, 2}, 4);
  const std::vector<Interval> full(2, {2, 2});
  const auto flaw_in = [&](const std::string& proof) {
    std::istringstream stream(proof);
    Input input(stream);
    return failure_of([&] { check_leaf_proof({question, {full, full}}, {}, input); });
  };
  const std::string ones = lemma_step({1, 0, 1, 0, 1}) + lemma_step({1, 0, 1, 0, 2}) +
                           lemma_step({1, 0, 2, 0, 0, 0, 1}) + lemma_step({1, 0, 2, 0, 0, 0, 2});
  const std::string minor = lemma_step({2, 0, 2, 3, 0, 3, 0, 3, 3});
  const std::string end = clause_step('a', {});
  EXPECT_EQ(flaw_in(ones + minor + end), "");
  EXPECT_THAT(flaw_in(ones + minor), HasSubstr("no empty clause"));
  EXPECT_THAT(flaw_in(ones + clause_step('a', {1}) + minor + end), HasSubstr("step 7"));
  EXPECT_THAT(flaw_in(clause_step('a', {1})), HasSubstr("step 1: the added clause is not RUP"));
  EXPECT_THAT(flaw_in(clause_step('a', {5, -5})), HasSubstr("not in the range 1 to 4"));
  EXPECT_THAT(flaw_in("l\x01\x81\x01"), HasSubstr("ends inside a number"));
}

/// Pigeons in one hole fewer. With `definitions`, a new variable splits each pigeon's clause, and
/// the string gets the steps that derive this form from the other.
std::string pigeonhole(int holes, std::string* definitions) {
  const int cells = holes * (holes + 1);
  std::string clauses;
  for (int pigeon = 0; pigeon <= holes; ++pigeon) {
    const int first = pigeon * holes + 1;
    std::string rest;
    for (int hole = 2; hole < holes; ++hole) rest += fmt::format("{} ", first + hole);
    if (definitions == nullptr) {
      clauses += fmt::format("{} {} {}0\n", first, first + 1, rest);
    } else {
      const std::string split = fmt::format("-{0} {1} {2} 0\n{0} -{1} 0\n{0} -{2} 0\n{0} {3}0\n",
                                            cells + pigeon + 1, first, first + 1, rest);
      clauses += split;
      *definitions += split;
    }
    for (int cell = first; cell < first + holes; ++cell) {
      for (int other = cell + holes; other <= cells; other += holes) {
        clauses += fmt::format("-{} -{} 0\n", cell, other);
      }
    }
  }
  return fmt::format("p cnf {} {}\n{}", cells + holes + 1,
                     std::count(clauses.begin(), clauses.end(), '\n'), clauses);
}

TEST(Drat, AcceptsCadicalsProofsWithRatSteps) {
  REQUIRE_PEER("cadical");
  const zsolve::ScratchFolder scratch;
  std::string definitions;
  const std::string cnf = pigeonhole(6, nullptr);
  write_text(scratch / "plain.cnf", cnf);
  write_text(scratch / "extended.cnf", pigeonhole(6, &definitions));

  ASSERT_EQ(zsolve::run_process({"cadical", scratch / "plain.cnf", scratch / "binary"}).exit_code,
            20);
  const auto accepted = run_zcheck({"--drat", scratch / "plain.cnf", scratch / "binary"});
  EXPECT_EQ(accepted.exit_code, 0);
  EXPECT_THAT(accepted.out, testing::EndsWith("\ns VERIFIED\n"));

  // CaDiCaL's proof for the extended formula needs the definitions, which only RAT can add.
  zsolve::run_process({"cadical", "--no-binary", scratch / "extended.cnf", scratch / "text"});
  EXPECT_GE(check(cnf, definitions + read_text(scratch / "text")).rat_steps, 7U);
  const auto rejected = run_zcheck({"--drat", scratch / "plain.cnf", scratch / "text", "--json"});
  EXPECT_EQ(rejected.exit_code, 2);
  EXPECT_THAT(rejected.out, HasSubstr(R"("holds":false)"));
}

TEST(Drat, AcceptsKissatsProofs) {
  REQUIRE_PEER("kissat");
  const zsolve::ScratchFolder scratch;
  write_text(scratch / "cnf", pigeonhole(7, nullptr));
  ASSERT_EQ(zsolve::run_process({"kissat", scratch / "cnf", scratch / "proof"}).exit_code, 20);
  EXPECT_EQ(run_zcheck({"--drat", scratch / "cnf", scratch / "proof"}).exit_code, 0);
}

}  // namespace
}  // namespace zcheck::test
