#pragma once

#include <cstdint>
#include <filesystem>
#include <fstream>
#include <string>
#include <string_view>

namespace zcheck {

using Path = std::filesystem::path;

constexpr std::uintmax_t max_record_bytes = 1 << 28;

/// All of these throw a Failure that names the file.

/// Opens a regular file; any other kind could block or never end.
std::ifstream open_file(const Path& path);

std::string read_file(const Path& path, std::uintmax_t max_bytes);

/// The JSON object inside a record file, whose checksum must match.
std::string read_record(const Path& path);

/// Requires that the file is named NAME-CHECKSUM.drat.zst after its content.
void check_proof_checksum(const Path& path);

std::uint64_t checksum(std::string_view bytes, std::uint64_t seed = 0);

}  // namespace zcheck
