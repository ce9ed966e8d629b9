#include "tools/zcheck/store/user_file.hpp"

#include <utility>

#include "tools/zcheck/base/failure.hpp"

namespace zcheck {
namespace {

constexpr std::size_t user_buffer_size = 1 << 16;

/// A binary proof has zero bytes too, but starts with an addition or with deleting a literal.
bool starts_as_binary_proof(std::string_view start) {
  return start.starts_with('a') || (start.starts_with('d') && start.size() > 1 && start[1] != 0) ||
         start.starts_with(std::string_view("d\0a", 3));
}

}  // namespace

UserFile::UserFile(std::istream& file, Content content, std::uint64_t memory)
    : file_(file), content_(content), memory_(memory), raw_(user_buffer_size) {
  unread_ = read_raw();
  codec_ = codec_of(unread_);
  if (codec_ != nullptr) unpacked_.resize(user_buffer_size);
  stream_.exceptions(std::ios::badbit);  // So that a Failure passes through it.
  input_.emplace(stream_);
}

void UserFile::finish() {
  while (codec_ != nullptr && !read_unpacked().empty()) {
  }
}

std::string_view UserFile::read_raw() {
  if (file_.read(raw_.data(), std::ssize(raw_)).bad()) fail("the file cannot be read");
  return {raw_.data(), static_cast<std::size_t>(file_.gcount())};
}

std::string_view UserFile::read_unpacked() {
  if (codec_ == nullptr) return unread_.empty() ? read_raw() : std::exchange(unread_, {});
  std::span<char> room(unpacked_);
  while (!room.empty()) {
    if (unread_.empty()) unread_ = read_raw();
    if (unread_.empty() && !member_) break;
    if (!member_) member_ = codec_(memory_);
    const std::size_t before = unread_.size() + room.size();
    if (member_(unread_, room)) {
      member_ = nullptr;
    } else if (unread_.size() + room.size() == before) {
      fail("the compressed data is cut short");
    }
  }
  return {unpacked_.data(), unpacked_.size() - room.size()};
}

UserFile::int_type UserFile::underflow() {
  for (text_.clear(); text_.empty();) {
    const std::string_view bytes = read_unpacked();
    if (bytes.empty()) return traits_type::eof();
    if (!units_) {
      const bool binary = content_ == Content::proof && starts_as_binary_proof(bytes);
      units_ = binary ? CodeUnits() : CodeUnits::of(bytes);
    }
    text_ = units_->width == 1 ? std::string(bytes) : units_->narrowed(bytes);
  }
  setg(text_.data(), text_.data(), text_.data() + text_.size());
  return traits_type::to_int_type(text_[0]);
}

}  // namespace zcheck
