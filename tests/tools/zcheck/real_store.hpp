#pragma once

#include <functional>
#include <nlohmann/json.hpp>

#include "tests/support/programs.hpp"
#include "tests/tools/zcheck/support.hpp"
#include "tools/zcheck/drat/proof_reader.hpp"
#include "tools/zcheck/store/files.hpp"

namespace zcheck::test {

using Json = nlohmann::json;
using zsolve::ProcessResult;
using zsolve::test::read_text;
using zsolve::test::write_text;

std::string zstd_frame(const std::string& bytes);
std::string proof_bytes(const std::vector<Step>& steps);

/// A store that zsolve writes, and the means to tamper with it.
class RealStore {
 public:
  /// Runs zsolve on this store, with one thread.
  void solve(std::vector<std::string> arguments);
  ProcessResult check(std::vector<std::string> arguments = {}) const;

  Path path() const { return scratch_.path() / "store"; }
  Path claim(const std::string& name) const { return path() / "cells" / name; }
  std::string beside(const std::string& name) const { return scratch_ / name; }

  /// The record files of a claim's leaves, in the order of their names.
  static std::vector<Path> leaves_of(const Path& claim);
  static Path proof_of(const Path& leaf);
  static Json read(const Path& record);
  static std::vector<Step> read_proof(const Path& leaf);

  /// Whether the changes below make the checksums match.
  bool forge_checksums = true;
  void change(const Path& record, const std::function<void(Json&)>& edit) const;
  void replace_proof_file(const Path& leaf, const std::string& packed) const;
  void replace_proof(const Path& leaf, const std::vector<Step>& steps) const;

 private:
  zsolve::ScratchFolder scratch_;
};

}  // namespace zcheck::test
