#include "tools/zcheck/base/cores.hpp"

#include "tests/support/cpu_quotas.hpp"

namespace zcheck::test {
namespace {

TEST(Cores, StayWithinTheQuota) {
  for (const auto& sample : zsolve::test::quota_samples()) {
    const zsolve::ScratchFolder root;
    sample.write_under(root.path());
    EXPECT_EQ(cores_within_quota(64, root.path()), sample.cores) << sample.groups;
  }
}

}  // namespace
}  // namespace zcheck::test
