#include "solver/proof.hpp"

#include <algorithm>
#include <array>
#include <charconv>

#include "solver/error.hpp"

namespace zsolve {
namespace {

constexpr std::size_t kBlockBytes = 1 << 16;

}  // namespace

Proof::Proof(const std::string& path, ProofOptions options)
    : file_(path, options.compress), binary_(options.binary) {}

void Proof::support_clause(std::span<const Lit> clause) {
  write_step('a', clause);
  supports_.insert(supports_.end(), clause.begin(), clause.end());
  supports_.emplace_back();
}

void Proof::support_lemma(std::span<const std::uint8_t> witness) {
  queue_record('l', witness);
}

void Proof::begin_section(std::span<const std::uint8_t> heading) {
  supports_.clear();
  queue_record('p', heading);
  write_lemmas();
}

void Proof::queue_record(char kind, std::span<const std::uint8_t> payload) {
  if (!binary_) throw Error("a text proof cannot hold lemmas");
  lemmas_.push_back(kind);
  append_varint(lemmas_, payload.size());
  lemmas_.insert(lemmas_.end(), payload.begin(), payload.end());
}

// The buffer starts small, since most proofs are.
void Proof::make_room(std::size_t bytes) {
  if (used_ >= kBlockBytes) {
    file_.write({buffer_.data(), used_});
    used_ = 0;
  }
  if (used_ + bytes > buffer_.size()) buffer_.resize(2 * (used_ + bytes));
}

std::uint8_t* Proof::write_text(std::uint8_t* out, char kind, std::span<const Lit> clause) {
  if (kind == 'd') out = std::copy_n("d ", 2, out);
  for (const Lit lit : clause) {
    std::array<char, kMaxLiteralBytes> digits;
    char* end = std::to_chars(digits.data(), digits.data() + digits.size(), lit.dimacs()).ptr;
    out = std::copy(digits.data(), end, out);
    *out++ = ' ';
  }
  return std::copy_n("0\n", 2, out);
}

void Proof::write_lemmas() {
  std::copy(lemmas_.begin(), lemmas_.end(), reserve(lemmas_.size()));
  used_ += lemmas_.size();
  lemmas_.clear();
}

void Proof::remove_supports() {
  for (auto start = supports_.begin(); start != supports_.end();) {
    const auto end = std::find(start, supports_.end(), Lit());
    remove({start, end});
    start = end + 1;
  }
  supports_.clear();
}

}  // namespace zsolve
