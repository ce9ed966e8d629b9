#pragma once

#include <istream>
#include <optional>
#include <vector>

#include "tools/zcheck/store/codecs.hpp"
#include "tools/zcheck/store/input.hpp"
#include "tools/zcheck/store/wide_text.hpp"

namespace zcheck {

/// A formula, a proof or a table as a user may have saved it: compressed, or as UTF-16 or UTF-32.
/// A store's own files never pass through this. Reading throws a Failure for damage.
class UserFile : private std::streambuf {
 public:
  enum class Content { text, proof };

  UserFile(std::istream& file, Content content, std::uint64_t memory);

  Input& input() { return *input_; }

  /// Reads on to the end of a compressed file, where its checksums are.
  void finish();

 private:
  int_type underflow() override;
  std::string_view read_raw();
  /// A full buffer, unless the file ends.
  std::string_view read_unpacked();

  std::istream& file_;
  Content content_;
  std::uint64_t memory_;
  std::vector<char> raw_, unpacked_;
  std::string_view unread_;  ///< Of `raw_`.
  Codec codec_ = nullptr;
  Decoder member_;  ///< Empty between members.
  std::optional<CodeUnits> units_;
  std::string text_;
  std::istream stream_{this};
  std::optional<Input> input_;
};

}  // namespace zcheck
