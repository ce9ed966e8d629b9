#pragma once

#include "tests/tools/zcheck/real_store.hpp"

/// Reports the test as skipped where Coq has not built zformal.
#define REQUIRE_ZFORMAL()           \
  if (!zcheck::test::has_zformal()) \
  GTEST_SKIP() << "zformal is not built; tools/formal/run builds it"

namespace zcheck::test {

constexpr const char* zformal_program = ZSOLVE_BINARY_DIR "/zformal";

inline bool has_zformal() {
  return std::filesystem::exists(zformal_program);
}

inline ProcessResult run_zformal(const Path& store, std::vector<std::string> arguments = {},
                                 const std::string& input = "") {
  arguments.insert(arguments.begin(), {zformal_program, store});
  return zsolve::run_process(arguments, input);
}

// These two add zformal's verdict to a test of zcheck, if zformal is built.

inline void expect_formal_acceptance(const RealStore& store) {
  if (!has_zformal()) return;
  const ProcessResult result = run_zformal(store.path());
  EXPECT_EQ(result.exit_code, 0) << result.out << result.err;
  EXPECT_THAT(result.out, HasSubstr("\nVERIFIED"));
}

inline void expect_formal_refusal(const RealStore& store, const Path& claim,
                                  const std::vector<std::string>& options = {}) {
  if (!has_zformal()) return;
  const ProcessResult result = run_zformal(store.path(), options);
  EXPECT_EQ(result.exit_code, 2) << "zformal: " << result.err;
  EXPECT_THAT(result.out,
              HasSubstr(fmt::format("FAILED {}/{}: ", claim.parent_path().filename().string(),
                                    claim.filename().string())));
}

}  // namespace zcheck::test
