#include "encode/files/compression.hpp"

#include "encode/files/sat/reader.hpp"
#include "solver/error.hpp"
#include "tests/support/compressors.hpp"
#include "tests/support/programs.hpp"

namespace zsolve::test {
namespace {

std::string unpacked_or_error(const std::string& bytes) {
  try {
    return unpack(bytes, 1 << 20).bytes;
  } catch (const Error& error) {
    return error.what();
  }
}

class Members : public testing::TestWithParam<const char*> {
 protected:
  void SetUp() override {
    REQUIRE_PEER(GetParam());
    first = packed_by(GetParam(), "p cnf 1 2\n1 0\n");
    both = first + packed_by(GetParam(), "-1 0\n");
  }

  const std::string whole = "p cnf 1 2\n1 0\n-1 0\n";
  std::string first;
  std::string both;
};

TEST_P(Members, AllCount) {
  EXPECT_EQ(unpacked_or_error(both), whole);
  EXPECT_EQ(unpacked_or_error(packed_by(GetParam(), "") + both), whole);
  EXPECT_EQ(unpacked_or_error(packed_by(GetParam(), both)), whole);
}

TEST_P(Members, EveryCutInsideTheSecondIsAnError) {
  for (std::size_t size = first.size() + 1; size < both.size(); ++size) {
    EXPECT_THAT(unpacked_or_error(both.substr(0, size)), testing::HasSubstr("cut short")) << size;
  }
}

TEST_P(Members, BytesAfterTheLastAreAnError) {
  for (const std::string& extra : {std::string("\n"), std::string("1 0\n"), std::string(7, '\0')}) {
    EXPECT_THAT(unpacked_or_error(both + extra),
                testing::HasSubstr("follow the last whole member"));
  }
}

TEST_P(Members, NoChangedByteChangesTheContentUnseen) {
  for (std::size_t at = first.size(); at < both.size(); ++at) {
    std::string changed = both;
    changed[at] ^= 0x10;
    EXPECT_THAT(unpacked_or_error(changed), testing::AnyOf(whole, testing::HasSubstr("damaged")))
        << at;
  }
  // Each format has a checksum, or a length, in its last four bytes.
  both[both.size() - 3] ^= 1;
  EXPECT_THAT(unpacked_or_error(both), testing::HasSubstr("damaged"));
}

INSTANTIATE_TEST_SUITE_P(Programs, Members, testing::ValuesIn(checked_compressors()),
                         [](const auto& each) { return each.param; });

TEST(Compression, GzipsChecksumIsVerified) {
  REQUIRE_PEER("gzip");
  std::string packed = packed_by("gzip", "p cnf 0 0\n");
  packed[packed.size() - 8] ^= 1;
  EXPECT_THAT(unpacked_or_error(packed), testing::HasSubstr("incorrect data check"));
}

TEST(Compression, ReadsLzmaAndThePaddingOfXz) {
  REQUIRE_PEER("xz");
  const std::string lzma = run_process({"xz", "--format=lzma"}, "text").out;
  EXPECT_EQ(unpacked_or_error(lzma), "text");
  EXPECT_THAT(unpacked_or_error(lzma + "x"), testing::HasSubstr("follow"));
  EXPECT_THAT(unpacked_or_error(lzma.substr(0, lzma.size() - 1)), testing::HasSubstr("cut short"));
  const std::string padded = packed_by("xz", "text") + std::string(8, '\0');
  EXPECT_EQ(unpacked_or_error(padded + padded), "texttext");
}

void expect_header_must_count(const std::vector<std::string>& compressor) {
  const ScratchFolder folder;
  const auto read = [&](const std::string& text) {
    write_text(folder / "formula", run_process(compressor, text).out);
    return read_sat_formula(folder / "formula", HeaderCheck::kRelaxed).statements.size();
  };
  EXPECT_EQ(read("p cnf 1 2\n1 0\n-1 0\n"), 2U);
  for (const char* text : {"p cnf 1 2\n1 0\n", "p inccnf\n1 0\n"}) {
    EXPECT_THAT([&] { read(text); },
                testing::ThrowsMessage<Error>(testing::HasSubstr("no end mark")));
  }
}

TEST(Compression, UnderCompressOnlyTheHeaderShowsThatAFormulaIsWhole) {
  REQUIRE_PEER("compress");
  expect_header_must_count({"compress", "-cf"});
}

TEST(Compression, SoItIsUnderLegacyLz4) {
  REQUIRE_PEER("lz4");
  expect_header_must_count({"lz4", "-l", "-c"});
}

}  // namespace
}  // namespace zsolve::test
