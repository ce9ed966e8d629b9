#pragma once

#include <cstdint>
#include <filesystem>
#include <nlohmann/json_fwd.hpp>
#include <optional>
#include <string>
#include <string_view>

#include "solver/error.hpp"

namespace zsolve {

/// A file of a store that is not what was written, or that should exist and does not.
class DamagedFile : public Error {
 public:
  DamagedFile(const std::filesystem::path& path, const std::string& cause)
      : Error(path.string() + " is damaged: " + cause) {}
};

/// A new dot-name beside `final_path`, unique across threads, processes and machines.
std::filesystem::path unfinished_path(const std::filesystem::path& final_path);

/// Gives `path` the content `bytes` by an atomic rename, creating its folder if needed. With
/// `replace` false an existing file is kept, and false returned. A failed write throws Error.
bool write_file_atomically(const std::filesystem::path& path, std::string_view bytes,
                           bool replace = true);

/// Writes `record` atomically, under its checksum.
void write_record(const std::filesystem::path& path, const nlohmann::json& record);
/// The same, but the first writer wins: false if the file was there.
bool write_record_if_absent(const std::filesystem::path& path, const nlohmann::json& record);

/// The file's bytes, or nothing if there is no such file. Throws Error if it cannot be read.
std::optional<std::string> read_file(const std::filesystem::path& path);
/// The record, or nothing if there is no such file. Throws DamagedFile if its checksum fails.
std::optional<nlohmann::json> read_record(const std::filesystem::path& path);

/// The XXH64 of a file in 16 hex digits, or nothing if there is no such file.
std::optional<std::string> file_checksum(const std::filesystem::path& path);

/// Waits until the file's content is on the disk. This costs milliseconds.
void flush_to_disk(const std::filesystem::path& path);

}  // namespace zsolve
