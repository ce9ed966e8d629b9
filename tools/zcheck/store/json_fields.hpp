#pragma once

#include <cstdint>
#include <nlohmann/json.hpp>
#include <string>

#include "tools/zcheck/base/failure.hpp"

namespace zcheck {

using Json = nlohmann::json;

/// A JSON value, and the key by which messages name it. Every access checks the type.
class Field {
 public:
  Field(const Json& value, const char* key) : value_(value), key_(key) {}

  static Json parse(const std::string& text) {
    Json value = Json::parse(text, nullptr, false);
    if (!value.is_object()) fail("it is not a JSON object");
    return value;
  }

  Field operator[](const char* key) const {
    if (!has(key)) fail("the key \"{}\" is missing", key);
    return {value_[key], key};
  }

  bool has(const char* key) const { return value_.is_object() && value_.contains(key); }
  bool is_empty_list() const { return value_.is_array() && value_.empty(); }
  bool is_null() const { return value_.is_null(); }

  bool boolean() const {
    if (!value_.is_boolean()) fail("\"{}\" must be true or false", key_);
    return value_.get<bool>();
  }

  const std::string& text() const {
    if (!value_.is_string()) fail("\"{}\" must hold a string", key_);
    return value_.get_ref<const std::string&>();
  }

  template <typename Integer>
  Integer integer(Integer least, Integer most) const {
    // As a double, no JSON integer can wrap around into the range.
    if (!value_.is_number_integer() || value_.get<double>() < least ||
        value_.get<double>() > most) {
      fail("\"{}\" must hold whole numbers from {} to {}", key_, least, most);
    }
    return value_.get<Integer>();
  }

  /// What `read` makes of each member of a list, which must have `size` of them if that is given.
  template <typename Read>
  auto list(const Read& read, int size = -1) const {
    if (!value_.is_array()) fail("\"{}\" must hold a list", key_);
    if (size >= 0 && std::ssize(value_) != size) fail("\"{}\" needs a list of {}", key_, size);
    std::vector<std::decay_t<decltype(read(*this))>> members;
    members.reserve(value_.size());
    for (const Json& member : value_) members.push_back(read(Field(member, key_)));
    return members;
  }

 private:
  const Json& value_;
  const char* key_;
};

}  // namespace zcheck
