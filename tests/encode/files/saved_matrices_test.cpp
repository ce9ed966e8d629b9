// Matrices as other programs save them: logs of codes, sparse6 and NumPy's .npy.

#include <fmt/core.h>

#include <algorithm>
#include <bit>

#include "encode/files/matrices/code.hpp"
#include "encode/files/matrices/reader.hpp"
#include "encode/files/matrices/writer.hpp"
#include "solver/error.hpp"
#include "tests/support/programs.hpp"

namespace zsolve::test {
namespace {

std::string code_or_error(const std::string& bytes, const ReadOptions& options = {}) {
  try {
    return to_code(read_matrix_bytes(bytes, options).matrix);
  } catch (const Error& error) {
    return error.what();
  }
}

TEST(MatrixLog, SumsAreNotTakenForBlocks) {
  for (const char* text : {"z(2,2,3,3) >= 6\n(2, 2, 2) (2, 2, 2)\n3 3 qwE=\nz(2,2,3,3) < 7\n",
                           "z(2,2,3,3) >= 6\n3 3 qwE=\nz(2,2,3,3) < 7\n(3, 2, 2)\n(3, 3, 1)\n",
                           "3 3 qwE=\n(3, 2, 2) (3, 2, 2)\n(3, 3, 1) (3, 2, 2)\n",
                           "2 2 2\n2 2 2\n3 3 qwE=\n", "[2, 2, 2] [2, 2, 2]\n3 3 qwE=\n"}) {
    EXPECT_EQ(code_or_error(text), "3 3 qwE=") << text;
  }
}

TEST(MatrixLog, EachEntryHasItsPlaceAndItsMinor) {
  const std::string log =
      "z(2,2,2,2) >= 3\n(2, 1) (2, 1)\n2 2 Bw==\n\nz(3,3,3,3) >= 8\n(3, 3, 2) (3, 3, 2)\n3 3 "
      "/wA=\n";
  const std::vector<Reading> all = read_all_matrices(log);
  ASSERT_EQ(all.size(), 2U);
  EXPECT_EQ(all[0].stated_minor, std::pair(2, 2));
  EXPECT_EQ(all[1].stated_minor, std::pair(3, 3));
  EXPECT_EQ(code_or_error(log, {.index = 2}), "3 3 /wA=");
  EXPECT_THAT(code_or_error(log), testing::HasSubstr("--index"));
  const std::string damaged = "z(2,2,3,3) >= 6\n(2, 2, 2) (2, 2, 2)\n3 3 qw\n" + log;
  EXPECT_THAT(code_or_error(damaged, {.index = 1}),
              testing::HasSubstr("line 3: the code of a 3x3"));
  EXPECT_EQ(code_or_error(damaged, {.index = 3}), "3 3 /wA=");
}

TEST(MatrixLog, AStrayCharacterAfterACodeIsNoted) {
  const Reading reading = read_matrix("z(2,2,3,8) >= 0\n3 8 AAAAs\nz(2,2,3,8) < 12\n(2, 1)\n");
  EXPECT_EQ(to_code(reading.matrix), "3 8 AAAA");
  EXPECT_THAT(reading.notes, testing::ElementsAre(testing::HasSubstr("line 2: the code is one")));
}

TEST(Sparse6, AgreesWithNautyAtEveryOrderAndPadding) {
  REQUIRE_PEER("nauty-copyg");
  std::vector<Matrix> matrices;
  std::string graphs;
  for (int order = 2; order <= 70; ++order) {
    for (const int period : {2, 3, 5}) {
      Matrix& matrix = matrices.emplace_back(order / 2, order - order / 2);
      for (int cell = 0; cell < matrix.rows() * matrix.cols(); cell += period) {
        matrix.set(cell / matrix.cols(), cell % matrix.cols(), true);
      }
      graphs += write_matrix(matrix, "graph6");
    }
  }
  std::istringstream sparse(run_process({"nauty-copyg", "-sq"}, graphs).out);
  for (const Matrix& matrix : matrices) {
    std::string line;
    ASSERT_TRUE(std::getline(sparse, line) && line.starts_with(':'));
    EXPECT_EQ(code_or_error(line, {.rows = matrix.rows()}), to_code(matrix)) << line;
  }
}

TEST(Sparse6, TakesItsHeaderAndRefusesWhatIsNoBipartiteGraph) {
  const std::string fano = read_text(data_file("inputs/fano.s6"));
  EXPECT_EQ(read_matrix(">>sparse6<<" + fano).matrix.ones(), 21);
  EXPECT_THAT(code_or_error(":BcN"), testing::HasSubstr("not bipartite"));
  EXPECT_THAT(code_or_error(":AN"), testing::HasSubstr("loop"));
  EXPECT_THAT(code_or_error(":Ab"), testing::HasSubstr("twice"));
  EXPECT_THAT(code_or_error(":An~~"), testing::HasSubstr("after its last edge"));
  EXPECT_THAT(code_or_error(":~~~~~~~~"), testing::HasSubstr("too large"));
}

// `type` is as NumPy names it, such as ">f4". The values are in the order of the file.
std::string npy_file(const std::string& type, const std::string& shape, bool fortran,
                     const std::vector<int>& values, int version = 1) {
  const std::string header =
      fmt::format("{{'descr': '{}', 'fortran_order': {}, 'shape': ({}), }}\n", type,
                  fortran ? "True" : "False", shape);
  std::string bytes = std::string("\x93NUMPY") + static_cast<char>(version) + '\0' +
                      static_cast<char>(header.size());
  bytes.append(version == 1 ? 1 : 3, '\0') += header;
  const int width = type[2] - '0';
  for (const int value : values) {
    std::uint64_t bits = value;
    if (type[1] == 'f') {
      bits = width == 2   ? 0x3c00 * value
             : width == 4 ? std::bit_cast<std::uint32_t>(static_cast<float>(value))
                          : std::bit_cast<std::uint64_t>(static_cast<double>(value));
    }
    for (int at = 0; at < width; ++at)
      bytes += static_cast<char>(bits >> 8 * (type[0] == '>' ? width - 1 - at : at));
  }
  return bytes;
}

TEST(Npy, ReadsEveryTypeByteOrderAndLayout) {
  const std::string code = to_code(Matrix::from_strings({"110", "011"}));
  for (const char* type : {"|b1", "|i1", "|u1", "<i2", ">i2", "<i4", ">u4", "<i8", ">i8", "<u8",
                           "<f2", ">f2", "<f4", ">f4", "<f8", ">f8"}) {
    EXPECT_EQ(code_or_error(npy_file(type, "2, 3", false, {1, 1, 0, 0, 1, 1})), code) << type;
    EXPECT_EQ(code_or_error(npy_file(type, "2, 3", true, {1, 0, 1, 1, 0, 1}, 2)), code) << type;
  }
}

TEST(Npy, ReadsStacksAndBlocks) {
  EXPECT_EQ(code_or_error(npy_file("|b1", "2, 1, 2", false, {0, 0, 1, 0}), {.index = 2}),
            to_code(Matrix::from_strings({"10"})));
  EXPECT_EQ(code_or_error(npy_file("|b1", "2, 1, 2", true, {0, 0, 1, 0}), {.index = 1}),
            to_code(Matrix::from_strings({"01"})));
  EXPECT_EQ(code_or_error(npy_file("<i4", "2, 2", false, {0, 1, 1, 2}), {.blocks = Side::kRows}),
            to_code(Matrix::from_strings({"110", "011"})));
}

TEST(Npy, NamesWhatIsWrong) {
  const std::string good = npy_file("<i2", "1, 2", false, {0, 1});
  for (std::size_t size = 6; size < good.size(); ++size) {
    EXPECT_THAT(code_or_error(good.substr(0, size)), testing::HasSubstr("cut short")) << size;
  }
  for (const auto& [bytes, cause] : std::vector<std::pair<std::string, std::string>>{
           {good + "x", "1 bytes follow"},
           {npy_file(">i2", "1, 2", false, {0, -1}), "row 1: column 2 is -1"},
           {npy_file("<i2", "1, 2", false, {256, 1}), "column 1 is 256"},
           {npy_file("<c8", "1, 1", false, {1}), "the type \"<c8\""},
           {npy_file("|b1", "2,", false, {0, 1}), "1-dimensional"},
           {npy_file("|b1", "90000, 90000", false, {}), "too large"}}) {
    EXPECT_THAT(code_or_error(bytes), testing::HasSubstr(cause));
  }
}

}  // namespace
}  // namespace zsolve::test
