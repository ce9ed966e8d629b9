#include "search/store/claims.hpp"

#include <nlohmann/json.hpp>

#include "search/store/json.hpp"

namespace zsolve {
namespace {

void write_proof(nlohmann::json& json, const SearchProof& proof) {
  json["search"] = proof.folder;
  json["plain"] = proof.plain;
  nlohmann::json& cases = json["cases"] = proof.cases;
  for (std::size_t index = 0; index < cases.size(); ++index) {
    cases[index]["leaf"] = root_leaf_name(index);
  }
  json["leaves"] = proof.leaves;
  json["proof_bytes"] = proof.proof_bytes;
}

SearchProof read_proof(const nlohmann::json& json) {
  return {json.at("search").get<std::string>(), json.at("plain").get<bool>(),
          json.at("cases").get<std::vector<Case>>(), json.value("leaves", std::uint64_t{0}),
          json.value("proof_bytes", std::uint64_t{0})};
}

}  // namespace

SearchProof proof_of(const SearchResult& result, bool plain) {
  return {result.folder, plain, result.cases, result.leaves, result.proof_bytes};
}

UpperClaim upper_claim_of(int ones, const SearchResult& refutation, bool plain) {
  UpperClaim claim{.upper = ones - 1,
                   .argument = "partitions",
                   .dependencies = refutation.dependencies,
                   .seconds = refutation.seconds,
                   .standing = {.certified = refutation.certified}};
  if (!refutation.cases.empty()) {
    claim.argument = "search";
    claim.search = proof_of(refutation, plain);
  }
  return claim;
}

void to_json(nlohmann::json& json, const LowerClaim& claim) {
  json["kind"] = "lower";
  json["lower"] = claim.matrix.ones();
  json["matrix"] = claim.matrix;
  json["method"] = claim.method;
  json["seconds"] = claim.seconds;
}

void from_json(const nlohmann::json& json, LowerClaim& claim) {
  json.at("matrix").get_to(claim.matrix);
  claim.method = json.value("method", "");
  claim.seconds = json.value("seconds", 0.0);
}

void to_json(nlohmann::json& json, const UpperClaim& claim) {
  json["kind"] = "upper";
  json["upper"] = claim.upper;
  json["argument"] = claim.argument;
  json["dependencies"] = claim.dependencies;
  json["seconds"] = claim.seconds;
  if (claim.search) write_proof(json, *claim.search);
}

void from_json(const nlohmann::json& json, UpperClaim& claim) {
  json.at("upper").get_to(claim.upper);
  json.at("argument").get_to(claim.argument);
  json.at("dependencies").get_to(claim.dependencies);
  claim.seconds = json.value("seconds", 0.0);
  if (claim.argument == "search") claim.search = read_proof(json);
}

void to_json(nlohmann::json& json, const ClassesClaim& claim) {
  json["kind"] = "classes";
  json["ones"] = claim.ones;
  json["classes"] = claim.classes;
  json["images"] = nlohmann::json::array();
  for (const ClassImage& image : claim.images) {
    json["images"].push_back({{"class", image.index},
                              {"transposed", image.transposed},
                              {"rows", image.rows},
                              {"cols", image.cols}});
  }
  json["dependencies"] = claim.dependencies;
  json["seconds"] = claim.seconds;
  write_proof(json, claim.search);
}

void from_json(const nlohmann::json& json, ClassesClaim& claim) {
  json.at("ones").get_to(claim.ones);
  json.at("classes").get_to(claim.classes);
  for (const nlohmann::json& image : json.at("images")) {
    claim.images.push_back({image.at("class").get<int>(), image.at("transposed").get<bool>(),
                            image.at("rows").get<std::vector<int>>(),
                            image.at("cols").get<std::vector<int>>()});
  }
  json.at("dependencies").get_to(claim.dependencies);
  claim.seconds = json.value("seconds", 0.0);
  claim.search = read_proof(json);
}

}  // namespace zsolve
