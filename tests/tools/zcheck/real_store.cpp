#include "tests/tools/zcheck/real_store.hpp"

#include <zstd.h>

namespace zcheck::test {

std::string zstd_frame(const std::string& bytes) {
  std::string packed(ZSTD_compressBound(bytes.size()), '\0');
  packed.resize(ZSTD_compress(packed.data(), packed.size(), bytes.data(), bytes.size(), 1));
  return packed;
}

std::string proof_bytes(const std::vector<Step>& steps) {
  std::string bytes;
  for (const Step& step : steps) {
    if (step.kind == Step::Kind::lemma) {
      bytes += lemma_step(step.payload);
    } else {
      bytes += step.kind == Step::Kind::addition ? 'a' : 'd';
      bytes += varints({step.clause.begin(), step.clause.end()}) + '\0';
    }
  }
  return bytes;
}

void RealStore::solve(std::vector<std::string> arguments) {
  arguments.insert(arguments.end(), {"--store", path(), "--threads", "1"});
  const ProcessResult result = zsolve::test::run_zsolve(arguments);
  if (result.exit_code % 10 != 0) throw std::runtime_error("zsolve failed: " + result.err);
}

ProcessResult RealStore::check(std::vector<std::string> arguments) const {
  arguments.insert(arguments.begin(), path());
  return zsolve::test::run_zcheck(arguments);
}

Json RealStore::read(const Path& record) {
  return Json::parse(read_text(record))["record"];
}

std::vector<Path> RealStore::leaves_of(const Path& claim) {
  std::vector<Path> leaves;
  const Path folder = claim.parent_path() / read(claim).at("search").get<std::string>();
  for (const Path& file : std::filesystem::directory_iterator(folder)) {
    if (file.extension() == ".json" && file.stem() != "plan") leaves.push_back(file);
  }
  std::sort(leaves.begin(), leaves.end());
  return leaves;
}

Path RealStore::proof_of(const Path& leaf) {
  return leaf.parent_path() / read(leaf).at("proof").get<std::string>();
}

std::vector<Step> RealStore::read_proof(const Path& leaf) {
  std::ifstream file = open_file(proof_of(leaf));
  Input input(file);
  std::vector<Step> steps;
  for (Step step; read_binary_step(input, max_variables, step);) steps.push_back(step);
  return steps;
}

void RealStore::change(const Path& record, const std::function<void(Json&)>& edit) const {
  Json json = Json::parse(read_text(record));
  edit(json["record"]);
  const std::string text = json["record"].dump();
  const std::string sum =
      forge_checksums ? fmt::format("{:016x}", checksum(text)) : json["xxh64"].get<std::string>();
  write_text(record, R"({"xxh64":")" + sum + R"(","record":)" + text + "}\n");
}

void RealStore::replace_proof(const Path& leaf, const std::vector<Step>& steps) const {
  replace_proof_file(leaf, zstd_frame(proof_bytes(steps)));
}

void RealStore::replace_proof_file(const Path& leaf, const std::string& packed) const {
  if (forge_checksums) {
    change(leaf, [&](Json& record) {
      record["proof"] = fmt::format("{}-{:016x}.drat.zst", leaf.stem().string(), checksum(packed));
    });
  }
  write_text(proof_of(leaf), packed);
}

}  // namespace zcheck::test
