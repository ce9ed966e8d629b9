#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "encode/files/compression.hpp"

namespace zsolve {

inline constexpr std::size_t kMaxTextBytes = std::size_t{64} << 20;

/// The bytes of a file, or of standard input if `path` is "-", after any compression is undone.
/// Throws Error if it is unreadable, damaged, or longer than `max_bytes`.
Unpacked read_unpacked(const std::string& path, std::size_t max_bytes);

/// The same as decoded text. An Error names the file.
std::string read_text_input(const std::string& path, std::size_t max_bytes = kMaxTextBytes);

/// UTF-8 from UTF-8, UTF-16 or UTF-32 (with or without a byte-order mark), or else Windows-1252.
/// Every line end becomes "\n" and every no-break space a plain one. Throws Error for binary data.
std::string decode_text(std::string_view bytes);

/// What messages call the input at `path`.
std::string input_name(const std::string& path);

/// The lines of decoded text, without their ends. Line k of the file is element k - 1.
std::vector<std::string_view> split_lines(std::string_view text);

/// `text` without the blanks, tabs and line ends around it.
std::string_view trim(std::string_view text);

/// `text` with its ASCII letters in lower case.
std::string lower_case(std::string_view text);

}  // namespace zsolve
