#pragma once

#include <ostream>

#include "tests/tools/zcheck/marked/marked_files.hpp"

// False marked certificates, with matching checksums. Every checker must refuse each of them.
namespace zcheck::test {

/// A store with a true marked claim on a square cell, which needs no assumptions.
class MarkedStore : public RealStore {
 public:
  enum class Question {
    bound,    ///< z_3(9,9) is at most 49.
    classes,  ///< The classes of 8×8 with no 3×3 minor and 41 ones, in many ranges.
    plane,    ///< The Fano plane, which meets the bounds on squares and on scores exactly.
  };

  explicit MarkedStore(Question question);

  Path file;  ///< The claim's.

  int side() const { return read(file)["n"]; }
  std::vector<Section> sections(const Path& leaf) const { return read_sections(leaf, side() - 1); }
  Path leaf_where(const std::function<bool(const Path&)>& is_wanted) const;
  /// The catalogue with the most repeats, of those that have a projection.
  CatalogueText catalogue() const;

  /// Splits a leaf of one section in two on a cell, which leaves the store true. Returns a child.
  Path split_on_a_cell() const;
};

struct Forgery {
  const char* name;
  MarkedStore::Question question;
  /// Afterwards the store's `file` is a claim that must fail.
  void (*forge)(MarkedStore& store);
  const char* reason;  ///< A regular expression for zcheck's message.

  friend std::ostream& operator<<(std::ostream& out, const Forgery& forgery) {
    return out << forgery.name;
  }
};

std::vector<Forgery> marked_forgeries();

}  // namespace zcheck::test
