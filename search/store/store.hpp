#pragma once

#include <filesystem>
#include <functional>
#include <map>
#include <memory>
#include <mutex>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "search/store/claims.hpp"
#include "search/store/layout.hpp"

namespace zsolve {

/// Upper bounds that are taken as given, by canonical cell.
using Assumptions = std::map<Problem, int>;

struct StoreOptions {
  /// Without a folder, claims are kept in memory and nothing is written.
  std::optional<std::filesystem::path> folder{};
  Assumptions assumptions{};
  /// The store must exist, and is not changed: claims that are added stay in memory.
  bool read_only = false;
  /// Hears of damaged and missing files.
  std::function<void(const std::string&)> warn{};
};

/// The claims of one canonical cell, each kind with the strongest first.
struct CellClaims {
  std::vector<std::shared_ptr<const LowerClaim>> lower;
  std::vector<std::shared_ptr<const UpperClaim>> upper;
  std::vector<std::shared_ptr<const ClassesClaim>> classes;
};

/// A claim that was damaged, or that another rests on and the store lacks.
struct LostClaim {
  Problem cell;
  ClaimName name;
};

/// What is known, and why. Safe for many threads, and for many processes on one folder.
///
/// A claim *counts* if the store and the assumptions support its dependencies all the way down.
/// Problems may be given in either orientation, and lower claims follow it. Upper and classes
/// claims are always those of `problem.canonical()`, so search that cell.
class Store {
 public:
  /// Throws Error if the folder holds something else, or a newer format.
  explicit Store(StoreOptions options = {});

  const std::optional<std::filesystem::path>& folder() const { return options_.folder; }
  /// Where a cell's searches are written; it need not exist yet. Hold a SearchLock meanwhile.
  std::optional<std::filesystem::path> cell_folder(const Problem& problem) const;
  /// The canonical cells that have a claim or a folder, in order.
  std::vector<Problem> cells();
  /// Every intact claim of the cell, whether it counts or not.
  CellClaims claims(const Problem& problem);

  std::optional<LowerClaim> lower(const Problem& problem);
  /// The ones of the best matrix, or -1 if there is none.
  int lower_bound(const Problem& problem);
  /// The upper claims that count, the strongest first.
  std::vector<std::shared_ptr<const UpperClaim>> uppers(const Problem& problem);
  /// The first of those, or null.
  std::shared_ptr<const UpperClaim> upper(const Problem& problem);
  /// The list of all classes with that many ones if one counts, or null.
  std::shared_ptr<const ClassesClaim> classes(const Problem& problem, int ones);

  const Assumptions& assumptions() const { return options_.assumptions; }
  std::optional<int> assumed(const Problem& problem) const;
  /// The best bound, proved or assumed, as a dependency of larger cells; none if it is only m*n.
  std::optional<Dependency> as_dependency(const Problem& problem);
  /// The best bounds at hand for all strictly smaller sizes, in the problem's orientation.
  std::vector<Dependency> known_dependencies(const Problem& problem);
  /// The standing of a result for `problem` that rests on these bounds; none if one is unsupported.
  std::optional<Standing> standing(const Problem& problem, const std::vector<Dependency>& bounds);

  /// Keeps the matrix if it beats the best so far, and says so. Throws Error if it is not
  /// admissible, or if it contradicts an upper bound.
  bool add_lower(const Problem& problem, LowerClaim claim);
  /// Keeps the claim, and returns it with its standing. One that is not certified stays in memory.
  /// Throws Error if a dependency is unsupported, or if a matrix contradicts the bound.
  std::shared_ptr<const UpperClaim> add_upper(const Problem& problem, UpperClaim claim);
  std::shared_ptr<const ClassesClaim> add_classes(const Problem& problem, ClassesClaim claim);

  /// Reads what other processes have added to the cell.
  void refresh(const Problem& problem);
  /// Reads every leaf and proof behind the cell's claims, and withdraws a claim if one is damaged.
  void verify_files(const Problem& problem, const Stop& stop);
  /// Names and lists the claims that were withdrawn or are missing, and that nothing has replaced;
  /// small cells first.
  std::vector<LostClaim> lost_claims();
  /// Removes the cell's unclaimed searches whose question is answered, and the one in `abandoned`.
  void tidy(const Problem& problem, const std::string& abandoned = "");

 private:
  struct Upper {
    std::shared_ptr<const UpperClaim> claim;
    bool counts = false;
    std::uint64_t failed_at = 0;  // The generation at which it last did not count.
  };
  struct Cell {
    std::set<std::string> files;
    std::vector<std::shared_ptr<const LowerClaim>> lower;
    int lower_bound = -1;
    std::vector<Upper> upper;
    std::vector<std::shared_ptr<const ClassesClaim>> classes;
  };

  // All of these need `mutex_`, and a canonical cell.
  Cell& cell(const Problem& key);
  bool load_new_files(const Problem& key, Cell& known);
  void load_claim(const Problem& key, const ClaimName& name, Cell& known);
  void keep(Cell& known, LowerClaim claim);
  std::shared_ptr<const UpperClaim> keep(Cell& known, UpperClaim claim);
  std::shared_ptr<const ClassesClaim> keep(Cell& known, ClassesClaim claim);
  void withdraw(const Problem& key, const ClaimName& name, const std::string& cause);
  bool counts(const Problem& key, Upper& entry);
  bool is_proved(const Problem& key, int upper, Standing wanted);
  const Dependency* first_unsupported(const Problem& key, const std::vector<Dependency>& bounds,
                                      Standing wanted);
  Standing restate(const Problem& key, std::vector<Dependency>& bounds, Standing own);
  void check_consistent(const Problem& key, int lower, const UpperClaim& claim) const;
  void warn_missing(const Problem& key, const ClaimName& name);
  void warn_once(const std::string& message);

  bool writable() const { return options_.folder && !options_.read_only; }
  void write(const Problem& key, const ClaimName& name, nlohmann::json record, double seconds);

  StoreOptions options_;
  std::recursive_mutex mutex_;
  std::set<Problem> unread_;  // Cells that had a folder at the start and are not loaded yet.
  std::map<Problem, Cell> cells_;
  std::set<std::string> warnings_;
  std::uint64_t generation_ = 1;  // Grows with each upper claim.
};

}  // namespace zsolve
