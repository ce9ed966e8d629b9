// The files and numbers of the command line, as users have them.

#include "tests/support/compressors.hpp"
#include "tests/support/programs.hpp"
#include "tests/tools/zcheck/support.hpp"
#include "tools/zcheck/store/table.hpp"

namespace zcheck::test {
namespace {

using zsolve::test::as_code_units;
using zsolve::test::packed_by;

std::string pigeons(const std::string& ending) {
  return zsolve::test::read_text(zsolve::test::data_file("inputs/pigeons" + ending));
}

zsolve::ProcessResult drat_verdict(const std::string& cnf, const std::string& proof) {
  const zsolve::ScratchFolder folder;
  zsolve::test::write_text(folder / "cnf", cnf);
  zsolve::test::write_text(folder / "proof", proof);
  return zsolve::test::run_zcheck({"--drat", folder / "cnf", folder / "proof"});
}

void expect_verified(const std::string& cnf, const std::string& proof) {
  const zsolve::ProcessResult run = drat_verdict(cnf, proof);
  EXPECT_EQ(run.exit_code, 0) << run.out << run.err;
  EXPECT_THAT(run.out, testing::EndsWith("\ns VERIFIED\n"));
}

TEST(UserFiles, FormulasReadAsInZsolve) {
  for (const char* ending : {"-percent.cnf", "-bom.cnf", ".cnf.xz"})
    expect_verified(pigeons(ending), pigeons(".drat"));
  expect_verified(pigeons(".cnf"), pigeons(".drat.bz2"));
  expect_verified("c old line ends\rp cnf\u00a01 2\r+1\u00a00\r-1 0\r\x1a",
                  "\xef\xbb\xbf"
                  "0\r\n");
  zsolve::test::expect_error(drat_verdict("p cnf 1 2\n1 0\n%\n-1 0\n", "0\n"),
                             "after the end mark");
}

TEST(UserFiles, WideTextIsNotTakenForABinaryProof) {
  const std::string cnf = "p cnf 2 5\n1 2 0\n-1 2 0\n1 -2 0\n-1 -2 0\n1 2 0\n";
  for (const std::string proof : {"d 1 2 0\n1 0\n0\n", "1 0\n0\n"}) {
    expect_verified("\xff\xfe" + as_code_units(cnf, 2, false),
                    "\xfe\xff" + as_code_units(proof, 2, true));
    for (const int width : {2, 4}) {
      for (const bool big : {false, true})
        expect_verified(as_code_units(cnf, width, big), as_code_units(proof, width, big));
    }
  }
  expect_verified(cnf, std::string("d\2\4\0a\2\0a\0", 9));
  expect_verified("p cnf 1 2\n1 0\n-1 0\n", std::string("a\0", 2));
}

class PackedUserFiles : public testing::TestWithParam<const char*> {};

TEST_P(PackedUserFiles, AllMembersCountAndMustBeWhole) {
  REQUIRE_PEER(GetParam());
  const std::string cnf = pigeons(".cnf");
  const std::string first = packed_by(GetParam(), cnf.substr(0, 50));
  const std::string formula = first + packed_by(GetParam(), cnf.substr(50));
  // The checker has its empty clause long before this proof ends.
  const std::string proof =
      packed_by(GetParam(), std::string("a\0", 2) + std::string(300'000, 'x'));
  const std::string trivial = "p cnf 1 2\n1 0\n-1 0\n";
  expect_verified(formula, packed_by(GetParam(), pigeons(".drat")));
  expect_verified(trivial, proof);
  const auto damaged = [](const std::string& whole) {
    std::string changed = whole;
    changed[whole.size() - 3] ^= 1;
    return std::vector{whole.substr(0, whole.size() - 1), whole + whole.substr(0, 3),
                       whole + "trailing garbage", changed};
  };
  for (const std::string& bytes : damaged(formula)) {
    zsolve::test::expect_error(drat_verdict(bytes, pigeons(".drat")), "the compressed data is");
  }
  for (const std::string& bytes : damaged(proof)) {
    const zsolve::ProcessResult run = drat_verdict(trivial, bytes);
    EXPECT_EQ(run.exit_code, 2);
    EXPECT_THAT(run.out, HasSubstr("the compressed data is"));
  }
}

INSTANTIATE_TEST_SUITE_P(Programs, PackedUserFiles,
                         testing::ValuesIn(zsolve::test::checked_compressors()),
                         [](const auto& each) { return each.param; });

TEST(UserFiles, NumbersOnTheCommandLineAreDecimal) {
  const zsolve::ScratchFolder folder;
  ASSERT_EQ(zsolve::test::run_zsolve({"value", "8", "9", "--store", folder / "s"}).exit_code, 0);
  EXPECT_EQ(
      zsolve::test::run_zcheck({folder / "s", "--threads", "08", "--cell", "2x2-08x09"}).exit_code,
      0);
  zsolve::test::expect_error(zsolve::test::run_zcheck({folder / "s", "--threads", "0x2"}),
                             "decimal");
}

TEST(UserFiles, ATableMayHaveOtherNamesAndNoMinor) {
  const Assumptions expected{{{3, 3, 4, 5}, 16}};
  for (const char* text :
       {"s,t,m,n,lb,ub\n3,3,4,5,1,16", "m,n,z\n4,5,016", "m,n,z,year\n4,5,16,1969",
        "z3(m,n)\n\nRows;Cols;Upper bound\n5;4;16", "m,n,z,lower,upper\n4,5,16,,"}) {
    EXPECT_EQ(parse_table(text, parse_minor("3×3")), expected) << text;
  }
  EXPECT_EQ(parse_table("m,n,z\n4,4,9"), (Assumptions{{{2, 2, 4, 4}, 9}}));
  EXPECT_THROW(parse_minor("9"), UsageError);
}

TEST(UserFiles, ALowerBoundIsNeverAssumed) {
  for (const char* text : {"m,n,lower\n6,6,15", "m,n,z,upper\n6,6,15,"})
    EXPECT_EQ(parse_table(text), Assumptions()) << text;
  for (const char* text :
       {"Lower bounds\nm,n,z\n6,6,15", "m,n,z\n6,6,15\n# best known", "m,n,z\n6,6,>=15",
        "m,n,z,status\n6,6,15,open", "m,n,z,note\n6,6,15,a lower bound",
        "m,n,z,best upper\n6,6,15,17", "m,n,ub\n5,5,12\nm,n,lb\n6,6,15",
        "m,n,ub\n5,5,12\nm,n,ones\n6,6,15", "t,m,n,z\n3,4,4,13", "z3(m,n)\nm,n,z\n4,4,13"}) {
    EXPECT_THROW(parse_table(text), Failure) << text;
  }
}

}  // namespace
}  // namespace zcheck::test
