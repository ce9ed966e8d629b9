#include "tools/zcheck/export/lrat.hpp"

#include <map>
#include <set>

#include "tests/tools/zcheck/real_store.hpp"

namespace zcheck::test {
namespace {

using namespace zsolve::test;
using Integers = std::vector<int>;

/// LRAT by its definition. Each hint must be a unit or false, with every repeat counted.
class NaiveLrat {
 public:
  explicit NaiveLrat(const std::string& cnf) {
    std::istringstream text(cnf.substr(cnf.find('\n')));
    while (!(text >> std::ws).eof()) clauses_[++last_] = read_to_zero(text);
  }

  /// Whether all steps hold, and the last adds the empty clause.
  bool refutes(const std::string& proof) {
    std::istringstream text(proof);
    for (int number = 0; text >> number >> std::ws;) {
      if (text.peek() == 'd') {
        for (const int gone : read_to_zero(text.ignore())) {
          if (clauses_.erase(gone) == 0) return false;
        }
        continue;
      }
      const Integers clause = read_to_zero(text);
      if (number <= last_ || !follows(clause, read_to_zero(text))) return false;
      if (clause.empty()) return (text >> std::ws).eof();
      clauses_[last_ = number] = clause;
    }
    return false;
  }

 private:
  static Integers read_to_zero(std::istream& text) {
    Integers numbers;
    for (int number = 0; text >> number && number != 0;) numbers.push_back(number);
    return numbers;
  }

  bool conflicts(std::set<int> untrue, const Integers& hints) const {
    if (std::ranges::any_of(untrue, [&](int literal) { return untrue.contains(-literal); }))
      return true;
    for (const int hint : hints) {
      Integers open = clauses_.at(hint);
      std::erase_if(open, [&](int literal) { return untrue.contains(literal); });
      if (open.size() != 1) return open.empty();
      untrue.insert(-open[0]);
    }
    return false;
  }

  bool follows(const Integers& clause, const Integers& hints) const {
    std::map<int, Integers> by_partner;
    for (int partner = 0; const int hint : hints) {
      hint < 0 ? by_partner[partner = -hint].clear() : by_partner[partner].push_back(hint);
    }
    if (by_partner.contains(0)) return conflicts({clause.begin(), clause.end()}, by_partner[0]);
    return !clause.empty() && std::ranges::all_of(clauses_, [&](const auto& entry) {
      std::set<int> resolvent(entry.second.begin(), entry.second.end());
      if (resolvent.erase(-clause[0]) == 0) return true;
      resolvent.insert(clause.begin(), clause.end());
      return by_partner.contains(entry.first) && conflicts(resolvent, by_partner[entry.first]);
    });
  }

  std::map<int, Integers> clauses_;
  int last_ = 0;
};

std::string line_of(const Clause& clause) {
  std::string line;
  for (const Literal literal : clause) line += fmt::format("{} ", to_dimacs(literal));
  return line + "0\n";
}

struct Refutation {
  std::string cnf, drat;
};

/// Random clauses, with repeats and tautologies, and random steps of every kind until they
/// conflict.
Refutation random_refutation(Dice& dice) {
  const auto random_clause = [&](int shortest, int variables) {
    Clause clause(dice.between(shortest, 3));
    for (Literal& literal : clause) literal = dice.between(2, 2 * variables + 1);
    return clause;
  };
  for (;;) {
    Refutation found{"p cnf 8 50\n", ""};
    Formula formula;
    std::vector<Clause> clauses;
    while (clauses.size() < 50) {
      formula.add(clauses.emplace_back(random_clause(dice.one_in(10) ? 2 : 3, 8)));
      found.cnf += line_of(clauses.back());
    }
    for (int tries = 0; tries < 300 && !formula.refuted(); ++tries) {
      const Clause clause = random_clause(dice.one_in(5) ? 1 : 2, 11);
      if (dice.one_in(20)) {
        const Clause& gone = dice.pick(clauses);
        formula.remove(gone);
        found.drat += "d " + line_of(gone);
      } else if (formula.is_rup(clause) || formula.is_rat(clause)) {
        formula.add(clauses.emplace_back(clause));
        found.drat += line_of(clause);
      }
    }
    if (formula.refuted()) return found;
  }
}

std::string lrat_of(const Refutation& refutation) {
  std::istringstream cnf_text(refutation.cnf), drat_text(refutation.drat);
  Input cnf(cnf_text), drat(drat_text);
  std::ostringstream out;
  LratWriter writer(cnf, out);
  check_drat(writer, drat);
  return out.str();
}

bool cake_lpr_accepts(const std::string& cnf, const std::string& lrat) {
  const ProcessResult result = zsolve::run_process({"cake_lpr", cnf, lrat});
  return result.exit_code == 0 && result.out.find("s VERIFIED UNSAT") != std::string::npos;
}

TEST(Lrat, RandomProofsHoldByTheDefinition) {
  Dice dice(1);
  int with_rat = 0;
  for (int round = 0; round < 200; ++round) {
    const Refutation refutation = random_refutation(dice);
    const std::string lrat = lrat_of(refutation);
    ASSERT_TRUE(NaiveLrat(refutation.cnf).refutes(lrat)) << refutation.cnf << lrat;
    with_rat += lrat.find(" 0 -") != std::string::npos ? 1 : 0;
  }
  EXPECT_GT(with_rat, 50);
}

TEST(Lrat, CakeLprAcceptsRandomProofs) {
  REQUIRE_PEER("cake_lpr");
  const zsolve::ScratchFolder scratch;
  Dice dice(2);
  for (int round = 0; round < 20; ++round) {
    const Refutation refutation = random_refutation(dice);
    write_text(scratch / "cnf", refutation.cnf);
    write_text(scratch / "lrat", lrat_of(refutation));
    ASSERT_TRUE(cake_lpr_accepts(scratch / "cnf", scratch / "lrat"))
        << refutation.cnf << lrat_of(refutation);
  }
}

TEST(Lrat, AFormulaMayRefuteItself) {
  EXPECT_EQ(lrat_of({"p cnf 1 2\n1 0\n0\n", ""}), "3 1 0 1 0\n3 d 1 0\n4 0 2 0\n");
}

TEST(Lrat, TheCommandRefusesAFalseProofAndKeepsItsInputs) {
  const zsolve::ScratchFolder scratch;
  const std::string cnf = scratch / "formula", drat = scratch / "drat", lrat = scratch / "lrat";
  write_text(cnf, "p cnf 2 4\n1 2 0\n-1 2 0\n1 -2 0\n-1 -2 0\n");
  write_text(drat, "1 0\n0\n");
  for (const std::string& input : {cnf, drat}) {
    expect_error(run_zcheck({"--drat", cnf, drat, "--to-lrat", input}), "would overwrite");
  }
  expect_error(run_zcheck({"--drat", cnf, drat, "--to-lrat", "/dev/full"}), "cannot write");
  EXPECT_EQ(run_zcheck({"--drat", cnf, drat, "--to-lrat", lrat}).out,
            "c 2 steps, 0 of them RAT\ns VERIFIED\n");
  EXPECT_TRUE(NaiveLrat(read_text(cnf)).refutes(read_text(lrat)));
  write_text(drat, "0\n");
  EXPECT_EQ(run_zcheck({"--drat", cnf, drat, "--to-lrat", lrat}).exit_code, 2);
  EXPECT_FALSE(NaiveLrat(read_text(cnf)).refutes(read_text(lrat)));
}

/// The paths, without a suffix, of a sample of leaves with lemmas and of plain ones.
std::vector<std::string> exported_stems(RealStore& store) {
  store.solve({"decide", "9", "9", "50", "--minor", "3"});
  store.solve({"decide", "7", "9", "41", "--minor", "3", "--plain"});
  EXPECT_EQ(store.check({"--export", store.beside("out"), "--lrat", "--sample", "12"}).exit_code,
            0);
  std::vector<std::string> stems;
  for (Path path : std::filesystem::directory_iterator(store.beside("out"))) {
    if (path.extension() == ".cnf") stems.push_back(path.replace_extension());
  }
  EXPECT_GE(stems.size(), 2U);
  return stems;
}

TEST(Lrat, ExportedLeavesHoldByTheDefinition) {
  RealStore store;
  for (const std::string& stem : exported_stems(store)) {
    EXPECT_TRUE(NaiveLrat(read_text(stem + ".cnf")).refutes(read_text(stem + ".lrat"))) << stem;
  }
}

TEST(Lrat, CakeLprAcceptsExportedLeaves) {
  REQUIRE_PEER("cake_lpr");
  RealStore store;
  for (const std::string& stem : exported_stems(store)) {
    EXPECT_TRUE(cake_lpr_accepts(stem + ".cnf", stem + ".lrat")) << stem;
  }
}

TEST(Lrat, ZsolveWritesItForAnyFormOfDimacs) {
  const zsolve::ScratchFolder scratch;
  Dice dice(3);
  const std::string cnf = random_refutation(dice).cnf;
  const std::string untidy = "c from a pipe\r\np cnf 0 0" + cnf.substr(cnf.find('\n'));
  EXPECT_EQ(run_zsolve({"cnf", "--relaxed", "--lrat", "-", scratch / "lrat"}, untidy).exit_code,
            20);
  const std::string lrat = read_text(scratch / "lrat");
  EXPECT_TRUE(NaiveLrat(cnf).refutes(lrat));
  EXPECT_EQ(run_zsolve({"cnf", "-q", "--lrat", "-", "-"}, cnf).out, lrat + "s UNSATISFIABLE\n");

  EXPECT_EQ(run_zsolve({"cnf", "--lrat", "-", scratch / "lrat"}, "p cnf 1 1\n1 0\n").exit_code, 10);
  EXPECT_EQ(read_text(scratch / "lrat"), "");
  expect_error(run_zsolve({"cnf", "--lrat"}, cnf), "--lrat needs a PROOF");
  expect_error(run_zsolve({"cnf", "--lrat", "-", scratch / "lrat"}, "p knf 3 1\nk 2 1 2 3 0\n"),
               "clauses alone");
}

TEST(Lrat, CakeLprAcceptsZsolvesProof) {
  REQUIRE_PEER("cake_lpr");
  const zsolve::ScratchFolder scratch;
  const std::string pigeons = ZSOLVE_SOURCE_DIR "/tests/fuzz/seeds/cnf/pigeons.cnf";
  EXPECT_EQ(run_zsolve({"cnf", "--lrat", pigeons, scratch / "lrat"}).exit_code, 20);
  EXPECT_TRUE(cake_lpr_accepts(pigeons, scratch / "lrat"));
}

}  // namespace
}  // namespace zcheck::test
