#pragma once

#include <nlohmann/json_fwd.hpp>
#include <span>
#include <string>
#include <vector>

#include "encode/files/table_file.hpp"
#include "search/prover.hpp"

namespace zsolve {

/// A result beside the published bounds of its cell. Both outlive it.
struct ComparedCell {
  const CellResult* ours;
  const TableEntry* published;
};

/// Each cell is in the first list that fits it, under one orientation only.
struct Comparison {
  std::vector<ComparedCell> contradictions;  ///< No value meets both pairs of bounds.
  std::vector<ComparedCell> improvements;    ///< A published bound is beaten, or a gap closed.
  std::vector<ComparedCell> weaker;          ///< A published bound is not reached.
  std::vector<ComparedCell> agreements;
  int unlisted = 0;
};

Comparison compare(std::span<const CellResult> cells, const BoundTable& published);

std::string render_text(const Comparison& comparison);
void to_json(nlohmann::json& json, const Comparison& comparison);

}  // namespace zsolve
