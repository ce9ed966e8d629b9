#include <gmock/gmock.h>
#include <unistd.h>

#include <nlohmann/json.hpp>

#include "search/store/record_file.hpp"
#include "tests/support/programs.hpp"

namespace zsolve::test {
namespace {

using nlohmann::json;
using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

constexpr const char* kHostile = "<img src=x onerror=alert(1)>|\"";

class Report : public testing::Test {
 protected:
  // Exact cells with a list of classes, a cell with a matrix only, and a conditional one.
  void SetUp() override {
    ASSERT_EQ(run_zsolve({"enumerate", "8", "8", "--store", store_, "--gap-time", "0"}).exit_code,
              0);
    ASSERT_EQ(run_zsolve({"verify", "--minor", "2x3", "--store", store_}, "1101\n1010\n").exit_code,
              0);
    ASSERT_EQ(run_zsolve({"value", "9", "9", "--minor", "3", "--store", store_, "--assume",
                          data_file("paper-tables.tsv")})
                  .exit_code,
              0);
    const std::string path = store_ + "/cells/2x3-2x4/lower-5.json";
    json record = read_record(path).value_or(json());
    record["method"] = kHostile;
    write_record(path, record);
  }

  std::string report(std::vector<std::string> options) {
    options.insert(options.begin(), {"report", store_, "--gap-time", "0"});
    const ProcessResult run = run_zsolve(options);
    EXPECT_EQ(run.exit_code, 0) << run.err;
    return run.out;
  }

  std::string saved_checks() {
    write_text(folder_ / "checks.json", run_zcheck({store_, "--json"}).out);
    return folder_ / "checks.json";
  }

  ScratchFolder folder_;
  std::string store_ = folder_ / "it's a <store>";
};

TEST_F(Report, ThePageIsSelfContainedAndKeepsTextAsText) {
  const std::string page = report({});
  EXPECT_THAT(
      page, AllOf(HasSubstr("3 classes with 24 ones"), HasSubstr("order 96"), HasSubstr(">49*</a>"),
                  HasSubstr(">≥5</a>"), HasSubstr("(assumed)"), HasSubstr("&#60;img")));
  for (const char* unwanted :
       {"<img", "<store>", "<script", "<link", "url(", "href=http", "href=\""}) {
    EXPECT_THAT(page, Not(HasSubstr(unwanted)));
  }
  EXPECT_THAT(report({"--minor", "3x2"}), AllOf(HasSubstr("id=2x3-2x4"), Not(HasSubstr("id=2x2"))));
}

// The page has no script, so the test adds one that clicks and writes down what a reader sees.
constexpr const char* kProbe = R"(<script>
const seen = () => [...document.querySelectorAll('section')].filter(s => s.getClientRects().length);
const found = {atFirst: seen().length, images: document.images.length};
found.deadLinks = [...document.querySelectorAll('a:not(.close)')]
    .filter(link => !document.getElementById(link.hash.slice(1))).length;
found.colours = ['2x2-2x2',  '2x3-2x4', '3x3-9x9']
    .map(id => getComputedStyle(document.getElementById(id).parentNode).backgroundColor);
document.querySelector('td > a[href="#2x2-8x8"]').click();
found.text = seen().map(panel => panel.innerText);
found.pictures = seen()[0].querySelectorAll('svg').length;
seen()[0].querySelector('dd a').click();
found.followed = seen().map(panel => panel.id);
document.body.textContent = 'BEGIN' + JSON.stringify(found) + 'END';
</script>)";

TEST_F(Report, ABrowserShowsTheCellThatIsClicked) {
  REQUIRE_PEER("chromium");
  std::string page = report({});
  page.replace(page.find("default-src"), 0, "script-src 'unsafe-inline'; ");
  write_text(folder_ / "page.html", page + kProbe);
  std::vector<std::string> command{"chromium",
                                   "--headless",
                                   "--disable-gpu",
                                   "--disable-quic",
                                   "--no-first-run",
                                   "--disable-background-networking",
                                   "--disable-component-update",
                                   "--disable-sync",
                                   "--user-data-dir=" + folder_ / "profile",
                                   "--dump-dom",
                                   "file://" + folder_ / "page.html"};
  if (geteuid() == 0) command.emplace_back("--no-sandbox");
  const Stop patience(nullptr, 300);
  const ProcessResult run = run_process(command, "", &patience);
  const std::size_t start = run.out.find("BEGIN{");
  ASSERT_NE(start, std::string::npos) << run.err;
  const json found = json::parse(run.out.substr(start + 5, run.out.rfind("END") - start - 5));

  EXPECT_EQ(found["atFirst"], 0);
  EXPECT_EQ(found["images"], 0);
  EXPECT_EQ(found["deadLinks"], 0);
  EXPECT_EQ(found["colours"].get<std::set<std::string>>().size(), 3U);
  ASSERT_EQ(found["text"].size(), 1U);
  EXPECT_THAT(
      found["text"][0].get<std::string>(),
      AllOf(HasSubstr("(8,8) = 24"), HasSubstr("it'\\''s a &lt;store&gt;' --cell 2x2-8x8")));
  EXPECT_GE(found["pictures"], 3);
  EXPECT_EQ(found["followed"], json::array({"2x2-7x8"}));
}

TEST_F(Report, MarkdownComparesTheListedCells) {
  write_text(folder_ / "old.tsv",
             std::string("a\tb\tm\tn\tlower\tupper\tsource\n2\t2\t8\t8\t23\t25\t") + "<b>|x" +
                 "\n2\t2\t7\t6\t18\t18\tB\n2\t2\t5\t5\t13\t13\tC\n3\t3\t9\t9\t49\t49\tD\n4\t4\t9\t9"
                 "\t61\t61\tE\n");
  const std::string table = report({"--format", "markdown", "--cells", folder_ / "old.tsv",
                                    "--compare", folder_ / "old.tsv", "--checks", saved_checks()});
  EXPECT_THAT(table, HasSubstr("| z2(8,8) | 24 | 23–25 (\\<b\\>\\|x) | closes |"));
  EXPECT_THAT(table, HasSubstr("| z2(7,6) | 18 | 18 (B) | agrees |"));
  EXPECT_THAT(table, HasSubstr("| `zsolve value 7 6 --minor 2 --store results --check` | `7 6 "));
  EXPECT_THAT(table, HasSubstr("| z2(5,5) | 12 | 13 (C) | contradicts |"));
  EXPECT_THAT(table, AllOf(HasSubstr("| 49\\* |"), HasSubstr("--assume TABLE")));
  EXPECT_THAT(table, HasSubstr("| z4(9,9) | not in the store |"));
  EXPECT_THAT(table, AllOf(Not(HasSubstr("not checked")), Not(HasSubstr("z2(4,4)"))));
}

TEST_F(Report, AClaimThatTheCheckerRefusedIsMarked) {
  const json cells = json::parse(report({"--json", "--checks", saved_checks()}))["cells"];
  std::map<std::string, int> statuses;
  for (const json& cell : cells) ++statuses[cell["status"].get<std::string>()];
  EXPECT_EQ(statuses["failed"], 1);  // zcheck was not given the assumptions.
  EXPECT_EQ(statuses["open"], 1);
  EXPECT_GT(statuses["exact"], 20);
}

TEST_F(Report, BadRequestsNameTheirCause) {
  EXPECT_THAT(run_zsolve({"report", folder_ / "nothing"}).err, HasSubstr("nothing"));
  EXPECT_FALSE(std::filesystem::exists(folder_ / "nothing"));
  EXPECT_THAT(run_zsolve({"report", store_, "--checks", data_file("suite.tsv")}).err,
              HasSubstr("zcheck"));
  const ProcessResult run =
      run_zsolve({"report", store_, "--format", "markdown", "--out", folder_ / "no/file"});
  EXPECT_EQ(run.exit_code, 1);
  EXPECT_THAT(run.err, HasSubstr("cannot write"));
}

}  // namespace
}  // namespace zsolve::test
