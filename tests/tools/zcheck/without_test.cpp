#include "tests/tools/zcheck/real_store.hpp"

namespace zcheck::test {
namespace {

// A lemma that holds only by one part of the reasoning on candidate rows is false without it.
TEST(Without, AProofFailsIfItsLeafDisownsAPartThatItUsed) {
  for (const char* part : {"look-ahead", "packing-bound"}) {
    RealStore store;
    const std::string table = zsolve::test::data_file("paper-tables.tsv");
    store.solve({"decide", "10", "12", "69", "--minor", "3", "--assume", table});
    ASSERT_EQ(store.check({"--assume", table}).exit_code, 0);
    const Path claim = store.claim("3x3-10x12/upper-68-conditional.json");
    for (const Path& leaf : RealStore::leaves_of(claim)) {
      store.change(leaf, [&](Json& record) { record["without"] = Json::array({part}); });
    }
    const ProcessResult result = store.check({"--assume", table});
    EXPECT_EQ(result.exit_code, 2) << part;
    EXPECT_THAT(result.out, HasSubstr("lemma")) << part;
  }
}

}  // namespace
}  // namespace zcheck::test
