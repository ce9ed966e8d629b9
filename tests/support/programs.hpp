#pragma once

#include <gmock/gmock.h>

#include <fstream>
#include <sstream>
#include <string>
#include <vector>

#include "bench/process.hpp"

/// Reports the test as skipped when an outside program is not on PATH.
#define REQUIRE_PEER(name) \
  if (!zsolve::find_program(name)) GTEST_SKIP() << (name) << " is not on PATH"

namespace zsolve::test {

inline ProcessResult run_zsolve(std::vector<std::string> arguments, const std::string& input = "") {
  arguments.insert(arguments.begin(), ZSOLVE_BINARY_DIR "/zsolve");
  return run_process(arguments, input);
}

inline ProcessResult run_zcheck(std::vector<std::string> arguments) {
  arguments.insert(arguments.begin(), ZSOLVE_BINARY_DIR "/zcheck");
  return run_process(arguments);
}

inline void expect_error(const ProcessResult& result, const std::string& cause) {
  EXPECT_EQ(result.exit_code, 1);
  EXPECT_EQ(result.out, "");
  EXPECT_THAT(result.err, testing::HasSubstr(cause));
}

/// Whether drat-trim verifies the proof. It exits 0 on some failures, so the verdict counts too.
inline bool drat_trim_accepts(const std::string& cnf, const std::string& proof,
                              bool binary = true) {
  std::vector<std::string> arguments{"drat-trim", cnf, proof};
  if (binary) arguments.emplace_back("-i");
  const ProcessResult result = run_process(arguments);
  return result.exit_code == 0 && result.out.find("s VERIFIED") != std::string::npos;
}

inline std::string data_file(const std::string& name) {
  return ZSOLVE_SOURCE_DIR "/tests/data/" + name;
}

inline std::string paper_table() {
  return data_file("paper-tables.tsv");
}

inline std::string read_text(const std::string& path) {
  std::ostringstream text;
  text << std::ifstream(path, std::ios::binary).rdbuf();
  return text.str();
}

inline void write_text(const std::string& path, const std::string& text) {
  std::ofstream(path, std::ios::binary) << text;
}

}  // namespace zsolve::test
