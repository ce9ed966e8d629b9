#include "solver/proof.hpp"

#include <gtest/gtest.h>
#include <xxhash.h>
#include <zstd.h>

#include "solver/error.hpp"
#include "tests/support/clauses.hpp"
#include "tests/support/programs.hpp"

namespace zsolve::test {
namespace {

using namespace std::string_literals;

Lits dimacs(std::initializer_list<int> numbers) {
  Lits lits;
  for (const int number : numbers) lits.push_back(Lit::from_dimacs(number));
  return lits;
}

TEST(Proof, WritesText) {
  const ScratchFolder folder;
  Proof proof(folder / "proof", {.binary = false});
  proof.add(dimacs({1, -1000000000}));
  proof.remove(dimacs({-3}));
  proof.add({});
  EXPECT_THROW(proof.support_lemma({}), Error);
  proof.finish();
  EXPECT_EQ(read_text(folder / "proof"), "1 -1000000000 0\nd -3 0\n0\n");
}

TEST(Proof, PutsLemmasLastAndDeletesSupportAfterTheStep) {
  const ScratchFolder folder;
  Proof proof(folder / "proof");
  std::vector<std::uint8_t> witness;
  append_varint(witness, 300);
  proof.support_lemma(witness);
  proof.support_clause(dimacs({-2}));
  proof.add(dimacs({1, -64}));
  proof.support_clause(dimacs({2}));
  proof.add({});
  proof.finish();
  EXPECT_EQ(read_text(folder / "proof"),
            "a\x05\0"s + "l\x02\xAC\x02" + "a\x02\x81\x01\0"s + "d\x05\0"s + "a\x04\0"s + "a\0"s);
}

std::string write_long_proof(const std::string& path, ProofOptions options) {
  Proof proof(path, options);
  Dice dice(1);
  for (int step = 0; step < 3000; ++step) proof.add(dice.lits(300, step == 900 ? 100'000 : 50));
  const ProofSummary summary = proof.finish();
  std::string bytes = read_text(path);
  EXPECT_EQ(summary.bytes, bytes.size());
  EXPECT_EQ(summary.checksum, XXH64(bytes.data(), bytes.size(), 0));
  return bytes;
}

TEST(Proof, CompressesWithoutLossAndDescribesTheFile) {
  const ScratchFolder folder;
  const std::string plain = write_long_proof(folder / "plain", {});
  const std::string packed = write_long_proof(folder / "packed", {.compress = true});
  EXPECT_LT(packed.size(), plain.size());
  std::string unpacked(plain.size(), '\0');
  ASSERT_EQ(ZSTD_decompress(unpacked.data(), unpacked.size(), packed.data(), packed.size()),
            plain.size());
  EXPECT_TRUE(unpacked == plain);
}

TEST(Proof, ReportsEveryFailedWrite) {
  const ScratchFolder folder;
  EXPECT_THROW(Proof(folder / "absent/proof"), Error);
  for (const bool compress : {false, true}) {
    Proof proof("/dev/full", {.compress = compress});
    proof.add({});
    EXPECT_THROW(proof.finish(), Error);
  }
}

}  // namespace
}  // namespace zsolve::test
