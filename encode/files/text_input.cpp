#include "encode/files/text_input.hpp"

#include <fmt/core.h>
#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <cstdio>
#include <cstring>
#include <filesystem>
#include <memory>
#include <optional>

#include "solver/error.hpp"

namespace zsolve {
namespace {

using namespace std::string_view_literals;

std::string read_bytes(const std::string& path, std::size_t max_bytes) {
  const auto too_long = [=] {
    return Error(fmt::format("longer than the limit of {} bytes", max_bytes));
  };
  std::unique_ptr<std::FILE, int (*)(std::FILE*)> opened(nullptr, std::fclose);
  if (path != "-") {
    opened.reset(std::fopen(path.c_str(), "rb"));
    if (!opened) throw Error(std::strerror(errno));
    std::error_code no_size;
    if (std::filesystem::is_directory(path, no_size)) throw Error("is a folder (a directory)");
    if (std::filesystem::file_size(path, no_size) > max_bytes && !no_size) throw too_long();
  }
  std::FILE* file = opened ? opened.get() : stdin;
  std::string bytes;
  std::array<char, 1 << 14> block{};
  while (const std::size_t size = std::fread(block.data(), 1, block.size(), file)) {
    if (bytes.size() + size > max_bytes) throw too_long();
    bytes.append(block.data(), size);
  }
  if (std::ferror(file) != 0) throw Error(std::strerror(errno));
  return bytes;
}

// Null for an encoding of single bytes. Without a mark, the zero bytes of ASCII characters tell.
const char* wide_encoding(std::string_view bytes) {
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return "UTF-32LE";
  if (bytes.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32BE";
  if (bytes.starts_with("\xFF\xFE")) return "UTF-16LE";
  if (bytes.starts_with("\xFE\xFF")) return "UTF-16BE";
  if (bytes.size() < 2) return nullptr;
  if (bytes[0] != 0 && bytes.substr(1, 3) == "\0\0\0"sv) return "UTF-32LE";
  if (bytes.starts_with("\0\0\0"sv)) return "UTF-32BE";
  if (bytes[0] == 0) return "UTF-16BE";
  return bytes[1] == 0 ? "UTF-16LE" : nullptr;
}

std::optional<std::string> to_utf8(std::string_view bytes, const char* encoding) {
  iconv_t converter = iconv_open("UTF-8", encoding);
  if (reinterpret_cast<std::intptr_t>(converter) == -1) return std::nullopt;
  std::string text(3 * bytes.size(), '\0');
  char* in = const_cast<char*>(bytes.data());
  char* out = text.data();
  std::size_t in_left = bytes.size();
  std::size_t out_left = text.size();
  iconv(converter, &in, &in_left, &out, &out_left);
  iconv_close(converter);
  if (in_left != 0) return std::nullopt;
  text.resize(text.size() - out_left);
  return text;
}

std::optional<std::string> to_utf8(std::string_view bytes) {
  if (const char* encoding = wide_encoding(bytes)) return to_utf8(bytes, encoding);
  const auto is_ascii = [](unsigned char byte) { return byte < 0x80; };
  if (std::all_of(bytes.begin(), bytes.end(), is_ascii)) return std::string(bytes);
  for (const char* encoding : {"UTF-8", "WINDOWS-1252", "ISO-8859-1"}) {
    if (auto text = to_utf8(bytes, encoding)) return text;
  }
  return std::nullopt;
}

std::string normalise(std::string_view text) {
  // Byte-order marks also turn up in the middle, where files were joined.
  constexpr std::array<std::pair<std::string_view, std::string_view>, 7> kReplacements{
      {{"\r\r\n", "\n"},
       {"\r\n", "\n"},
       {"\r", "\n"},
       {"\uFEFF", ""},
       {"\u200B", ""},
       {"\u00A0", " "},
       {"\u202F", " "}}};
  if (text.ends_with('\x1A')) text.remove_suffix(1);  // The end-of-file mark of DOS.
  const auto may_be_replaced = [](unsigned char byte) { return byte == '\r' || byte >= 0x80; };
  if (std::none_of(text.begin(), text.end(), may_be_replaced)) return std::string(text);
  std::string result;
  result.reserve(text.size());
  while (!text.empty()) {
    std::size_t length = 1;
    std::string_view replacement = text.substr(0, 1);
    if (may_be_replaced(text[0])) {
      const auto* found = std::find_if(kReplacements.begin(), kReplacements.end(),
                                       [&](const auto& r) { return text.starts_with(r.first); });
      if (found != kReplacements.end()) {
        length = found->first.size();
        replacement = found->second;
      }
    }
    result += replacement;
    text.remove_prefix(length);
  }
  return result;
}

}  // namespace

Unpacked read_unpacked(const std::string& path, std::size_t max_bytes) {
  return unpack(read_bytes(path, max_bytes), max_bytes);
}

std::string read_text_input(const std::string& path, std::size_t max_bytes) {
  try {
    return decode_text(read_unpacked(path, max_bytes).bytes);
  } catch (const Error& error) {
    throw Error(fmt::format("{}: {}", input_name(path), error.what()));
  }
}

std::string decode_text(std::string_view bytes) {
  const std::optional<std::string> text = to_utf8(bytes);
  if (!text || text->find('\0') != std::string::npos) {
    throw Error(
        "not a text file (if it is a workbook or a zip or .npz archive, save its content as a "
        "plain file)");
  }
  return normalise(*text);
}

std::string input_name(const std::string& path) {
  return path == "-" ? "standard input" : path;
}

std::vector<std::string_view> split_lines(std::string_view text) {
  std::vector<std::string_view> lines;
  while (!text.empty()) {
    const std::size_t end = std::min(text.find('\n'), text.size());
    lines.push_back(text.substr(0, end));
    text.remove_prefix(std::min(end + 1, text.size()));
  }
  return lines;
}

std::string_view trim(std::string_view text) {
  const auto is_blank = [](char c) { return c == ' ' || (c >= '\t' && c <= '\r'); };
  while (!text.empty() && is_blank(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_blank(text.back())) text.remove_suffix(1);
  return text;
}

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& letter : lower) {
    if (letter >= 'A' && letter <= 'Z') letter += 'a' - 'A';
  }
  return lower;
}

}  // namespace zsolve
