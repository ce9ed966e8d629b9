#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "tools/zcheck/store/claim.hpp"
#include "tools/zcheck/store/files.hpp"

namespace zcheck {

/// A claim's file, and what its name says. Nothing here is checked yet.
struct ClaimFile {
  Path path;
  std::string cell;  ///< The folder's name.
  std::string kind;
  std::int64_t value = 0;
  bool conditional = false;

  std::string name() const { return cell + "/" + path.filename().string(); }

  /// Throws Failure if the file's record is malformed, or not what the name says.
  Claim parse(const std::string& record) const;
};

class Store {
 public:
  /// Lists the claims. Throws UsageError if the folder is no store, one of a newer format, or one
  /// with no claim.
  explicit Store(const Path& folder);

  const Path& folder() const { return folder_; }

  /// Smaller cells come first.
  const std::vector<ClaimFile>& claims() const { return claims_; }

  /// The files that look like claims, but are not among them.
  const std::vector<std::string>& skipped() const { return skipped_; }

  /// The index of the claim CELL/FILE. Throws UsageError if there is none.
  std::size_t claim_named(const std::string& name) const;

  /// Indices into claims().
  std::vector<std::size_t> claims_on(const Cell& cell) const;

  /// The claim that is to justify the dependency: an unconditional one if possible, and of those
  /// the weakest that suffices. Throws Failure if there is none.
  std::size_t support_for(const Dependency& dependency) const;
  std::optional<std::size_t> find_support(const Dependency& dependency) const;

 private:
  Path folder_;
  std::vector<ClaimFile> claims_;
  std::vector<std::string> skipped_;
  std::map<std::string, std::vector<std::size_t>> by_cell_;
};

}  // namespace zcheck
