#include "tools/zcheck/base/memory.hpp"

#include <latch>
#include <thread>

#include "tests/tools/zcheck/real_store.hpp"
#include "tools/zcheck/claims/partitions.hpp"
#include "tools/zcheck/drat/formula.hpp"
#include "tools/zcheck/lists/candidates.hpp"

namespace zcheck::test {
namespace {

constexpr std::uint64_t mib = 1 << 20;

/// A store of one claim about w = upper + 1 ones, written without the solver.
class SmallStore : public testing::Test {
 protected:
  void write_record(const Path& path, const Json& content) const {
    create_directories(path.parent_path());
    write_text(path, R"({"record":{}})");
    store.change(path, [&](Json& record) { record = content; });
  }

  void write_claim(const Cell& cell, int upper, Json claim) const {
    claim.update({{"kind", "upper"},
                  {"a", cell.a},
                  {"b", cell.b},
                  {"m", cell.m},
                  {"n", cell.n},
                  {"upper", upper},
                  {"dependencies", Json::array()}});
    write_record(store.claim(fmt::format("{}/upper-{}.json", cell.name(), upper)), claim);
    write_text(store.path() / "FORMAT", "zsolve store 1\n");
  }

  /// Its one case has the same sum on every line, and the one leaf has that proof.
  void write_plain_search(const Cell& cell, int sum, const std::string& packed) const {
    const Json sums = std::vector(cell.m, std::array{sum, sum});
    const Json only_case{{"rows", sums}, {"cols", sums}, {"transposed", false}, {"leaf", "0"}};
    write_claim(cell, cell.m * sum - 1,
                {{"argument", "search"},
                 {"search", "search-1"},
                 {"plain", true},
                 {"cases", Json::array({only_case})}});
    const Path leaf = store.claim(cell.name() + "/search-1/0.json");
    write_record(
        leaf, {{"cube", Json::array()}, {"children", Json::array()}, {"solutions", Json::array()}});
    store.replace_proof_file(leaf, packed);
  }

  /// Runs zcheck under a cap on CPU time and, where sanitizers allow it, on its address space.
  void expect_refusal(const std::string& cause, const std::string& limit = "1G") const {
    std::string caps = "ulimit -t 60";
#ifndef __SANITIZE_ADDRESS__
    caps = "ulimit -t 10 -v 500000";
#endif
    const ProcessResult result = zsolve::run_process(
        {"bash", "-c", caps + R"(; exec "$@")", "bash", std::string(ZSOLVE_BINARY_DIR) + "/zcheck",
         store.path(), "--threads=2", "--memory-limit=" + limit});
    EXPECT_EQ(result.exit_code, 2) << result.err;
    EXPECT_THAT(result.out, HasSubstr(cause));
  }

  RealStore store;
};

TEST_F(SmallStore, PartitionsAreCountedBeforeTheyAreListed) {
  write_claim({2, 2, 64, 64}, 300, {{"argument", "partitions"}});
  expect_refusal("more than 20000000 partitions");
}

TEST_F(SmallStore, FewerPartitionsMustStillFit) {
  write_claim({8, 8, 64, 64}, 79, {{"argument", "partitions"}});
  expect_refusal("the partitions and cases would go past the memory limit of 1024 MiB");
}

TEST_F(SmallStore, MinorClausesAreCountedBeforeTheyAreMade) {
  // The dependencies leave only the sums 10. Nothing supports them, so the claim fails later
  // anyway.
  write_plain_search({4, 4, 20, 20}, 10, zstd_frame(clause_step('a', {})));
  store.change(store.claim("4x4-20x20/upper-199.json"), [](Json& claim) {
    claim["dependencies"] = {{{"m", 1}, {"n", 20}, {"upper", 10}, {"assumed", false}},
                             {{"m", 20}, {"n", 1}, {"upper", 10}, {"assumed", false}}};
  });
  write_claim({4, 4, 1, 20}, 10, {{"argument", "trivial"}});
  expect_refusal("step 1: the clauses would go past the memory limit of 1024 MiB");
}

TEST_F(SmallStore, AProofCannotHoardClauses) {
  const std::string step = clause_step('a', {1, 2, 3, 4, 5, 6, 7});
  std::string steps, packed;
  for (int copy = 0; copy < 80'000; ++copy) steps += step;
  const std::string frame = zstd_frame(steps);
  for (int copy = 0; copy < 100; ++copy) packed += frame;
  write_plain_search({2, 2, 7, 7}, 3, packed);
  expect_refusal("the clauses would go past the memory limit of 8 MiB", "8M");
}

TEST_F(SmallStore, ARecordIsMeasuredBeforeItIsParsed) {
  write_claim({2, 2, 3, 3}, 9,
              {{"argument", "trivial"}, {"note", std::vector(30'000, Json::array())}});
  expect_refusal("the record would go past the memory limit of 2 MiB", "2");
  EXPECT_EQ(store.check({"--memory-limit", "0.5g"}).exit_code, 0);
}

TEST(Memory, PartitionsAreCountedExactly) {
  Dice dice(1);
  for (int round = 0; round < 200; ++round) {
    const Cell cell{dice.between(1, 4), dice.between(1, 4), dice.between(1, 8), dice.between(1, 9)};
    Question question(cell, dice.between(0, cell.m * cell.n + 1));
    question.z[cell.m][dice.between(1, cell.n)] -= dice.between(0, cell.m);
    ASSERT_EQ(count_column_partitions(question) * (cell.n + 1), column_partitions(question).size());
  }
}

TEST(Memory, LemmasVariablesAndCutsCount) {
  MemoryBudget budget(mib);
  const auto refusal = [](const auto& step) {
    return failure_of([&] {
      for (int count = 0; count < 100'000; ++count) step();
    });
  };
  EXPECT_THAT(failure_of([&] { Formula(&budget).add({from_dimacs(max_variables)}); }),
              HasSubstr("memory limit"));
  {
    Formula formula(&budget);
    EXPECT_THAT(refusal([&] { formula.add_lemma({2, 4}); }), HasSubstr("memory limit"));
  }
  const Question question({2, 2, 7, 7}, 21);
  const Sums sums{std::vector<Interval>(7, {3, 3}), std::vector<Interval>(7, {3, 3})};
  Candidates candidates(question, sums, {}, &budget);
  EXPECT_THAT(refusal([&] {
                candidates.add_cut(0, {0, std::vector<Wide>(7)});
              }),
              HasSubstr("the candidate lists would go past"));
}

TEST(Memory, DeletedClausesAreGivenBack) {
  MemoryBudget budget(mib);
  Formula formula(&budget);
  for (int count = 0; count < 100'000; ++count) {
    ASSERT_NO_THROW(formula.add({2, 4, 6}));
    formula.remove({2, 4, 6});
  }
}

TEST(Memory, WorkThatIsCrowdedOutRunsAgainAlone) {
  MemoryBudget budget(3 * mib);
  std::latch held(1), refused(1);
  const std::jthread other([&] {
    budget.run([&] {
      Reservation memory(&budget);
      memory.take(2 * mib);
      held.count_down();
      refused.wait();
    });
  });
  held.wait();
  int tries = 0;
  budget.run([&] {
    Reservation memory(&budget);
    const std::string failure = failure_of([&] { memory.take(2 * mib); });
    if (++tries == 1) refused.count_down();
    if (!failure.empty()) fail("{}", failure);
  });
  EXPECT_EQ(tries, 2);
}

}  // namespace
}  // namespace zcheck::test
