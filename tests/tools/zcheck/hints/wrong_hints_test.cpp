// zformal against a zcheck that lies: a script that plays back replies, which the tests change.
#include "tests/tools/zcheck/hints/zformal.hpp"

namespace zcheck::test::wrong_hints {
namespace {

std::string chunk(const std::string& bytes) {
  std::string length;
  for (const int shift : {24, 16, 8, 0}) length += static_cast<char>(bytes.size() >> shift);
  return length + bytes;
}

class WrongHints : public testing::TestWithParam<const char*> {
 protected:
  void SetUp() override {
    REQUIRE_ZFORMAL();
    store_.solve({"decide", "9", "9", "50", "--minor", "3", "--mark", GetParam()});
    std::istringstream lines(true_reply("claims"));
    for (std::string line; std::getline(lines, line);) listing.push_back(Json::parse(line));
    for (Json& entry : listing) {
      if (entry.value("file", "") == "3x3-9x9/upper-49.json") claim = &entry;
    }
    ASSERT_NE(claim, nullptr);
    for (const Json& proof : (*claim)["proofs"]) hints[proof[2]] = true_reply(proof[2]);
    ASSERT_FALSE(hints.empty());
    ASSERT_EQ(check().exit_code, 0);
  }

  /// Requests with no changed reply go to zcheck itself.
  ProcessResult check() const {
    std::string claims;
    for (const Json& entry : listing) claims += (claims.empty() ? "" : "\n") + entry.dump();
    std::string script = "#!/bin/sh\nwhile read -r request; do case $request in\n";
    int files = 0;
    const auto play = [&](const std::string& request, const std::string& bytes) {
      const std::string file = store_.beside(fmt::format("reply-{}", files++));
      write_text(file, (bytes.empty() ? "" : chunk(bytes)) + chunk("") + chunk(""));
      script += fmt::format("'{}') cat '{}';;\n", request, file);
    };
    play("claims", claims);
    for (const auto& [request, bytes] : hints) play(request, bytes);
    const std::string liar = store_.beside("liar");
    write_text(liar, script + "*) echo \"$request\" | '" ZSOLVE_BINARY_DIR
                              "/zcheck' \"$@\";;\nesac; done\n");
    std::filesystem::permissions(liar, std::filesystem::perms::owner_all);
    return run_zformal(store_.path(), {"--zcheck", liar, "--threads", "1"});
  }

  void expect_refusal(const std::string& reason) const {
    const ProcessResult result = check();
    EXPECT_EQ(result.exit_code, 2) << result.err;
    EXPECT_THAT(result.out,
                testing::ContainsRegex("FAILED 3x3-9x9/upper-4..json: [^\n]*" + reason));
    EXPECT_THAT(result.out, testing::Not(testing::ContainsRegex("PROVED z_.3,3..9,9. <= 4")));
  }

  std::string& longest_hints() {
    return std::ranges::max_element(hints, {}, [](const auto& each) { return each.second.size(); })
        ->second;
  }

  std::vector<Json> listing;
  Json* claim = nullptr;
  std::map<std::string, std::string> hints;

 private:
  std::string true_reply(const std::string& request) const {
    const std::string framed =
        zsolve::run_process({ZSOLVE_BINARY_DIR "/zcheck", "--hints", store_.path()}, request + "\n")
            .out;
    std::string bytes;
    for (std::size_t at = 0; at < framed.size();) {
      std::size_t length = 0;
      for (int i = 0; i < 4; ++i)
        length = length << 8 | static_cast<unsigned char>(framed.at(at++));
      bytes += framed.substr(at, length);
      at += length;
    }
    return bytes;
  }

  RealStore store_;
};

TEST_P(WrongHints, ThatAreCutShortOrAreNoiseAreRefused) {
  std::string& bytes = longest_hints();
  const std::string whole = bytes;
  bytes.resize(bytes.size() / 2);
  expect_refusal("");
  Dice dice(1);
  for (const int greatest : {3, 255}) {
    bytes = whole;
    for (std::size_t i = bytes.size() / 4; i < bytes.size(); ++i)
      bytes[i] = static_cast<char>(dice.between(0, greatest));
    expect_refusal("");
  }
  bytes.clear();
  expect_refusal("");
}

TEST_P(WrongHints, OfATrueClaimDoNotProveAFalseOne) {
  (*claim)["file"] = "3x3-9x9/upper-48.json";
  expect_refusal("its certificate is that of 3x3-9x9/upper-49");
  (*claim)["certificate"][0][4] = 48;
  expect_refusal("");
}

TEST_P(WrongHints, CannotMakeAClaimRestOnItself) {
  (*claim)["certificate"][1].push_back({9, 9, 49, 0});
  expect_refusal("it needs that 3x3-9x9 is at most 49");
}

TEST_P(WrongHints, CannotHideAnAssumption) {
  (*claim)["certificate"][1].push_back({1, 1, 0, 1});
  listing.back()["assumptions"].push_back({3, 3, 1, 1, 0, 1});
  expect_refusal("it rests on an assumption");
}

TEST_P(WrongHints, CannotLeaveOutACase) {
  (*claim)["certificate"][2].back().erase(0);
  expect_refusal("no (case|catalogue) covers");
}

INSTANTIATE_TEST_SUITE_P(Marks, WrongHints, testing::Values("never", "always"),
                         [](const auto& test) { return test.param; });

}  // namespace
}  // namespace zcheck::test::wrong_hints
