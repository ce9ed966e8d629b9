#pragma once

#include <cstdint>
#include <iterator>
#include <span>
#include <string>
#include <vector>

#include "solver/literal.hpp"
#include "solver/proof_file.hpp"

namespace zsolve {

/// Writes `value` seven bits a byte, lowest first; the top bit says that more follow.
template <class Output>
Output write_varint(Output out, std::uint64_t value) {
  for (; value >= 0x80; value >>= 7) *out++ = static_cast<std::uint8_t>(value | 0x80);
  *out++ = static_cast<std::uint8_t>(value);
  return out;
}

/// For witnesses.
inline void append_varint(std::vector<std::uint8_t>& bytes, std::uint64_t value) {
  write_varint(std::back_inserter(bytes), value);
}

struct ProofOptions {
  bool binary = true;
  bool compress = false;  ///< With zstd.
};

/// A DRAT proof, written to a file. Any call throws Error if a write fails, and the file is
/// complete only after `finish`.
class Proof {
 public:
  explicit Proof(const std::string& path, ProofOptions options = {});

  /// Adds a clause that follows by unit propagation from the formula and from the support given
  /// since the last call. That support then ends. The empty clause must be the last step.
  void add(std::span<const Lit> clause) {
    if (!lemmas_.empty()) write_lemmas();
    write_step('a', clause);
    if (!supports_.empty() && !clause.empty()) remove_supports();
  }
  void remove(std::span<const Lit> clause) { write_step('d', clause); }

  /// Support by a clause that follows from the formula by unit propagation.
  void support_clause(std::span<const Lit> clause);
  /// Support by a lemma record with this payload. Only a binary proof can hold it.
  void support_lemma(std::span<const std::uint8_t> witness);

  /// Starts the refutation of another formula, which `heading` names, in the same binary file.
  void begin_section(std::span<const std::uint8_t> heading);

  /// Writes what is left and closes the file.
  ProofSummary finish() { return file_.finish({buffer_.data(), used_}); }

 private:
  static constexpr std::size_t kMaxLiteralBytes = 12;  // As text: a sign, ten digits, a space.

  void write_step(char kind, std::span<const Lit> clause) {
    std::uint8_t* out = reserve(kMaxLiteralBytes * (clause.size() + 1));
    if (binary_) {
      *out++ = kind;
      for (const Lit lit : clause) out = write_varint(out, lit.code() + 2);
      *out++ = 0;
    } else {
      out = write_text(out, kind, clause);
    }
    used_ = out - buffer_.data();
  }
  /// The end of the buffer's contents, with room for `bytes` more.
  std::uint8_t* reserve(std::size_t bytes) {
    if (used_ + bytes > buffer_.size()) make_room(bytes);
    return buffer_.data() + used_;
  }
  void make_room(std::size_t bytes);
  static std::uint8_t* write_text(std::uint8_t* out, char kind, std::span<const Lit> clause);
  void queue_record(char kind, std::span<const std::uint8_t> payload);
  void write_lemmas();
  void remove_supports();

  ProofFile file_;
  bool binary_;
  std::vector<std::uint8_t> buffer_;
  std::size_t used_ = 0;
  // Lemmas wait here, because a supporting clause written after them would end their life.
  std::vector<std::uint8_t> lemmas_;
  std::vector<Lit> supports_;  // Each clause is followed by no literal, Lit().
};

}  // namespace zsolve
