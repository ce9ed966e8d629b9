#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "search/store/claims.hpp"
#include "search/store/presence.hpp"

namespace zsolve {

/// Keeps every process, on any node, from removing a cell's search folders. Hold it from the start
/// of a search until its claim is stored.
class SearchLock {
 public:
  /// Creates the folder if needed. Does nothing without one.
  explicit SearchLock(const std::optional<std::filesystem::path>& cell_folder);
  ~SearchLock();
  SearchLock(const SearchLock&) = delete;
  SearchLock& operator=(const SearchLock&) = delete;

  /// Tries to shut out all other holders; on failure this lock is lost too.
  bool try_exclusive() const;
  /// After try_exclusive(), removes an entry of the cell's folder unless another holder has come.
  void remove(const std::filesystem::path& entry) const;

 private:
  std::optional<Presence> presence_;
  int fd_ = -1;  // For flock, which is all that release 1.0.0 heeds.
};

/// Reads the leaves and proofs of a finished search, until `stop`. Throws DamagedFile at the first
/// that is missing or fails its checksum.
void verify_search_files(const std::filesystem::path& cell_folder, const SearchProof& proof,
                         const Stop& stop);

/// The number of ones that a search folder of that name asks for.
std::optional<int> searched_ones(const std::string& folder_name);

/// Whether the folder belongs to a search for all solutions.
bool is_enumeration(const std::filesystem::path& search_folder);

/// Removes the folder so that no one sees a part of it. SearchLock::remove also spares its users.
void remove_search_folder(const std::filesystem::path& search_folder);

}  // namespace zsolve
