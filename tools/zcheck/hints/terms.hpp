#pragma once

#include "tools/zcheck/base/problem.hpp"
#include "tools/zcheck/store/json_fields.hpp"

// A term is a number or a list of terms. tools/formal/theory/claims/Decode.v reads them.
namespace zcheck {

enum class ArgumentTag { unknown, matrix, trivial, roman, deletion, sums, mark };

template <typename... Parts>
Json term(const Parts&... parts) {
  return Json::array({Json(parts)...});
}

template <typename Items, typename Convert>
Json terms(const Items& items, const Convert& convert) {
  Json list = Json::array();
  for (const auto& item : items) list.push_back(convert(item));
  return list;
}

/// A part of a certificate whose hints zformal asks for later.
struct Proof {
  std::string name;     ///< For messages.
  std::string file;     ///< Parts of one file are best asked for in a row.
  std::string request;  ///< As serve_hints() takes it, after "proof CLAIM".
};

/// A proof's place in the list is its number in the certificate.
struct Proofs {
  std::vector<Proof> list;
  std::size_t leaves = 0;

  std::size_t add(Proof proof) {
    list.push_back(std::move(proof));
    return list.size() - 1;
  }
};

}  // namespace zcheck
