#include "tools/zsolve/report/group_names.hpp"

#include "encode/files/matrices/code.hpp"
#include "tests/support/programs.hpp"

namespace zsolve {
namespace {

TEST(GroupNames, ComeFromGapIfThereIsOne) {
  std::vector<AutomorphismGroup> groups = automorphism_groups(
      {from_code("7 7 CwsLGxMXAQ=="), Matrix(1, 3), Matrix::from_strings({"10"}), Matrix(1, 3)},
      false);
  name_groups(groups, Stop(), "no-such-program");
  EXPECT_EQ(groups[0].name, "");
  REQUIRE_PEER("gap");
  name_groups(groups, Stop());
  EXPECT_EQ(groups[0].name, "PSL(3,2)");
  EXPECT_EQ(groups[1].name, "S3");
  EXPECT_EQ(groups[2].name, "1");
  EXPECT_EQ(groups[3].name, "S3");
}

TEST(GroupNames, AStoppedGapKeepsTheNamesThatItFinished) {
  const ScratchFolder folder;
  test::write_text(folder / "gap", "#!/bin/sh\nprintf 'name 0 C2\\nname 1 S'\nexec sleep 600\n");
  std::filesystem::permissions(folder / "gap", std::filesystem::perms::owner_all);
  std::vector<AutomorphismGroup> groups = automorphism_groups({Matrix(1, 3), Matrix(1, 2)}, false);
  name_groups(groups, Stop(nullptr, 1), folder / "gap");
  EXPECT_EQ(groups[0].name, "");
  EXPECT_EQ(groups[1].name, "C2");
}

}  // namespace
}  // namespace zsolve
