#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "bench/measure.hpp"
#include "bench/suite.hpp"
#include "encode/case.hpp"

namespace zsolve::bench {

/// Another program that answers an instance.
class Peer {
 public:
  /// A program, or a command whose words are separated by blanks and may hold {cnf} and {proof}.
  /// kissat, cadical and genbg are known by their names. Throws Error if there is no such program.
  explicit Peer(const std::string& command);

  const std::string& name() const { return name_; }
  bool reads_cnf() const { return kind_ != Kind::kGenbg; }

  /// Solves the paper's CNF of each case in turn, until one is satisfiable or the solver's own time
  /// reaches `limit`. `expected` only chooses between Kissat's modes.
  Run solve(const Problem& problem, std::span<const Case> cases, Status expected, bool proofs,
            double limit, const Stop& stop) const;
  /// Generates the instance's graphs with genbg. None if it cannot state the instance.
  std::optional<Run> generate(const Instance& instance, double limit, const Stop& stop) const;

 private:
  enum class Kind { kKissat, kCadical, kGenbg, kOther };

  /// `proof` is empty if none is wanted.
  std::vector<std::string> arguments(const std::string& cnf, const std::string& proof,
                                     Status expected) const;

  std::vector<std::string> words_;
  std::string name_;
  Kind kind_ = Kind::kOther;
};

/// Kissat if it is on PATH, or else CaDiCaL, or else none.
std::vector<Peer> default_peers();

}  // namespace zsolve::bench
