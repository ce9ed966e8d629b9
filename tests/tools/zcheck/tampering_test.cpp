#include "tests/tools/zcheck/hints/zformal.hpp"

namespace zcheck::test {
namespace {

using std::filesystem::remove;
using std::filesystem::rename;

/// Each tampering runs twice: with stale checksums, and with checksums made to match.
class Tampering : public testing::TestWithParam<bool> {
 protected:
  void prove(const std::vector<std::string>& arguments, const std::string& name) {
    store.solve(arguments);
    store.forge_checksums = GetParam();
    claim = store.claim(name);
    ASSERT_TRUE(exists(claim)) << name;
  }

  /// A search with several cases, some of them split.
  void prove_bound(std::vector<std::string> options = {}) {
    options.insert(options.begin(), {"value", "9", "9", "--minor", "3", "--cube-budget", "1",
                                     "--disable", "candidate-rows"});
    prove(options, "3x3-9x9/upper-49.json");
  }

  void prove_classes() { prove({"enumerate", "8", "8"}, "2x2-8x8/classes-24.json"); }

  Path leaf_with(const char* key) const {
    for (const Path& leaf : RealStore::leaves_of(claim)) {
      if (!RealStore::read(leaf)[key].empty()) return leaf;
    }
    throw std::runtime_error(std::string("no leaf has ") + key);
  }

  /// Changes the witness of the first lemma of the rule.
  void change_lemma(std::uint64_t rule, const std::function<void(std::span<std::uint64_t>)>& edit) {
    for (const Path& leaf : RealStore::leaves_of(claim)) {
      std::vector<Step> steps = RealStore::read_proof(leaf);
      for (std::size_t i = 0; i < steps.size(); ++i) {
        std::vector<std::uint64_t>& numbers = steps[i].payload;
        if (steps[i].kind != Step::Kind::lemma || numbers[0] != rule) continue;
        edit(std::span(numbers).subspan(3 + 2 * numbers[2]));
        place = fmt::format("leaf {}: step {}: ", leaf.stem().string(), i + 1);
        return store.replace_proof(leaf, steps);
      }
    }
    FAIL() << "no lemma of rule " << rule;
  }

  void expect_error(const std::string& reason, const std::vector<std::string>& options = {}) {
    const ProcessResult result = store.check(options);
    EXPECT_EQ(result.exit_code, 2);
    EXPECT_THAT(result.out,
                testing::ContainsRegex("FAILED " + claim.parent_path().filename().string() + "/" +
                                       claim.filename().string() + ": [^\n]*" + reason));
    EXPECT_THAT(result.out, HasSubstr("\nNOT VERIFIED"));
    expect_formal_refusal(store, claim, options);
  }

  void expect_rejection(const std::string& reason) {
    expect_error(GetParam() ? place + reason : "is damaged");
  }

  RealStore store;
  Path claim;
  std::string place;
};

/// With no lists, every lemma stands or falls by its own rule.
std::vector<std::string> without_lists() {
  return {"--disable", "candidate-rows,weighted-counting", "--sums", "fixed", "--orientation",
          "shorter"};
}

TEST_P(Tampering, MissingCase) {
  prove_bound();
  store.change(claim, [](Json& record) { record["cases"].erase(0); });
  expect_rejection("no case covers the row sums");
}

TEST_P(Tampering, MissingLeaf) {
  prove_bound();
  const std::vector<Path> leaves = RealStore::leaves_of(claim);
  remove(GetParam() ? leaves.back() : RealStore::proof_of(leaves.back()));
  expect_error("leaf " + leaves.back().stem().string() + ": the file .* is missing");
}

TEST_P(Tampering, DroppedChild) {
  prove_bound();
  store.change(leaf_with("children"), [](Json& record) { record["children"].erase(0); });
  expect_rejection("not RUP");
}

TEST_P(Tampering, ChildWithALongerCube) {
  prove_bound();
  store.change(leaf_with("cube"), [](Json& record) { record["cube"].push_back(81); });
  expect_rejection("its cube is not the one");
}

TEST_P(Tampering, LeafThatIsItsOwnChild) {
  prove_bound();
  const Path leaf = RealStore::leaves_of(claim)[0];
  store.change(leaf, [&](Json& record) {
    record["children"].push_back({{"leaf", leaf.stem()}, {"cube", record["cube"]}});
  });
  expect_rejection("not a strict superset");
}

TEST_P(Tampering, ProofCutShort) {
  prove_bound();
  const Path leaf = RealStore::leaves_of(claim)[0];
  std::vector<Step> steps = RealStore::read_proof(leaf);
  steps.resize(steps.size() / 2);
  store.replace_proof(leaf, steps);
  expect_rejection("no empty clause");
}

TEST_P(Tampering, FalseCountingLemma) {
  prove_bound(without_lists());
  change_lemma(4, [](std::span<std::uint64_t> witness) {
    witness[1] = first_bits(9);  // Next to nothing is left outside R to count.
  });
  expect_rejection("the counting lemma does not hold: the count is within its limit");
}

TEST_P(Tampering, WrongPermutation) {
  prove_bound(without_lists());
  change_lemma(3, [](std::span<std::uint64_t> witness) {
    std::sort(witness.begin(), witness.begin() + 9);
    std::sort(witness.begin() + 9, witness.end());
  });
  expect_rejection("the symmetry lemma does not hold: the permutation does not make");
}

TEST_P(Tampering, PermutationOutsideTheGroup) {
  prove_bound(without_lists());
  change_lemma(3, [](std::span<std::uint64_t> witness) {
    // The heaviest and the lightest of the columns.
    std::swap(witness[9], witness.back());
  });
  expect_rejection("the symmetry lemma does not hold: the permutation leaves the case's group");
}

TEST_P(Tampering, ClaimLoweredByOne) {
  prove_bound();
  store.change(claim, [](Json& record) { record["upper"] = 48; });
  expect_rejection("does not agree with its path");
  const Path lowered = store.claim("3x3-9x9/upper-48.json");
  rename(std::exchange(claim, lowered), lowered);
  expect_rejection("(no case covers|lemma does not hold|is not forced)");
}

TEST_P(Tampering, MissingDependency) {
  prove_bound();
  store.change(claim, [](Json& record) {
    record["dependencies"].push_back({{"m", 8}, {"n", 8}, {"upper", 41}, {"assumed", false}});
  });
  expect_rejection("a dependency is missing: no claim bounds 3x3-8x8 by 41");
}

TEST_P(Tampering, DependencyThatFails) {
  prove_bound();
  store.change(store.claim("3x3-7x9/upper-40.json"),
               [](Json& record) { record["argument"] = "trivial"; });
  expect_error("it rests on 3x3-7x9/upper-40.json, which does not hold", {"--cell", "3x3-9x9"});
}

TEST_P(Tampering, CircularDependency) {
  prove_bound();
  store.change(claim, [](Json& record) {
    record["dependencies"].push_back({{"m", 9}, {"n", 9}, {"upper", 49}, {"assumed", false}});
  });
  expect_rejection("not strictly smaller");
}

TEST_P(Tampering, AssumptionNotGiven) {
  prove_bound();
  store.change(claim, [](Json& record) {
    record["dependencies"].push_back({{"m", 8}, {"n", 8}, {"upper", 42}, {"assumed", true}});
  });
  expect_rejection("it assumes that 3x3-8x8 is at most 42");
  expect_error(GetParam() ? "does not end in -conditional" : "is damaged",
               {"--assume", zsolve::test::data_file("paper-tables.tsv")});
}

TEST_P(Tampering, WitnessWithAMinor) {
  prove({"value", "4", "4"}, "2x2-4x4/lower-9.json");
  store.change(claim, [](Json& record) { record["matrix"] = {"1110", "1101", "0011", "1000"}; });
  expect_rejection("all-one minor");
}

TEST_P(Tampering, SolutionInAnUpperBound) {
  prove_bound();
  store.change(RealStore::leaves_of(claim)[0],
               [&](Json& record) { record["solutions"].push_back(Matrix(9, "000000000")); });
  expect_rejection("a solution that is not a listed image");
}

TEST_P(Tampering, DroppedClass) {
  prove_classes();
  store.change(claim, [](Json& record) {
    const std::size_t last = record["classes"].size() - 1;
    record["classes"].erase(last);
    std::erase_if(record["images"].get_ref<Json::array_t&>(),
                  [&](const Json& image) { return image["class"] == last; });
  });
  expect_rejection("a solution that is not a listed image");
}

TEST_P(Tampering, DroppedSolution) {
  prove_classes();
  store.change(leaf_with("solutions"), [](Json& record) { record["solutions"].erase(0); });
  expect_rejection("not RUP");
}

TEST_P(Tampering, WrongImage) {
  prove_classes();
  store.change(claim, [](Json& record) {
    Json& rows = record["images"][0]["rows"];
    std::swap(rows[0], rows[7]);
  });
  expect_rejection("a solution that is not a listed image");
}

INSTANTIATE_TEST_SUITE_P(Checksums, Tampering, testing::Bool(),
                         [](const auto& test) { return test.param ? "Forged" : "Stale"; });

}  // namespace
}  // namespace zcheck::test
