#pragma once

#include <array>
#include <cstdint>

#ifdef __AVX2__
#include <immintrin.h>
#endif

#include "solver/bits.hpp"

// Loops over many masks or columns at once. They compile to the widest vectors that the build
// allows, and to plain code otherwise.

namespace zsolve {

// GCC takes a vector that is wider than the registers apart lane by lane, through memory.
#if defined(__AVX512F__)
inline constexpr int kLanes = 8;
#elif defined(__AVX2__)
inline constexpr int kLanes = 4;
#else
inline constexpr int kLanes = 2;
#endif

// The attributes must follow the alias's name. After the type, clang drops the alignment, and then
// reads and writes with instructions that fault at most addresses.

/// Masks side by side, at any place in an array of masks.
using Lanes [[gnu::vector_size(8 * kLanes), gnu::aligned(8), gnu::may_alias]] = Mask;
using Counts [[gnu::vector_size(8 * kLanes), gnu::aligned(8), gnu::may_alias]] = std::int64_t;
using SmallCounts [[gnu::vector_size(kLanes), gnu::aligned(1), gnu::may_alias]] = std::int8_t;
static_assert(alignof(Lanes) == 8 && alignof(Counts) == 8 && alignof(SmallCounts) == 1);

/// From `first` on, a column for each lane.
inline Lanes lane_columns(int first) {
  Lanes columns;
  for (int lane = 0; lane < kLanes; ++lane) columns[lane] = lane;
  return columns + static_cast<Mask>(first);
}

/// Adds to each lane the bits of its word that are in `filter`.
inline void add_bit_counts(const Mask* words, Mask filter, Counts& total) {
#ifdef __AVX512VPOPCNTDQ__
  total += Counts(_mm512_popcnt_epi64(__m512i(*reinterpret_cast<const Lanes*>(words) & filter)));
#elif defined(__AVX2__) && !defined(__AVX512F__)
  // A table of the counts in half a byte, and then a sum over each word's bytes.
  const Lanes table{0x0302020102010100, 0x0403030203020201, 0x0302020102010100, 0x0403030203020201};
  const auto count = [&](Lanes bits) {
    return Lanes(_mm256_shuffle_epi8(__m256i(table), __m256i(bits & 0x0f0f0f0f0f0f0f0f)));
  };
  const Lanes bits = *reinterpret_cast<const Lanes*>(words) & filter;
  total += Counts(_mm256_sad_epu8(__m256i(count(bits) + count(bits >> 4)), __m256i{}));
#else
  for (int lane = 0; lane < kLanes; ++lane) total[lane] += count_bits(words[lane] & filter);
#endif
}

/// One small number for each column, and the same in the width of a lane.
using ColumnCounts = std::array<std::int8_t, 64>;
using WideCounts = std::array<std::int64_t, 64>;

/// 1 for each column of `mask`, and 0 for the others.
inline ColumnCounts spread(Mask mask) {
  static_assert(std::endian::native == std::endian::little);
  std::array<Mask, 8> words;
  for (Mask lane = 0; lane < 8; ++lane) {
    const Mask own_bits = (((mask >> (8 * lane)) & 0xff) * 0x0101010101010101) & 0x8040201008040201;
    words[lane] = ((own_bits + 0x7f7f7f7f7f7f7f7f) >> 7) & 0x0101010101010101;
  }
  return std::bit_cast<ColumnCounts>(words);
}

/// The inverse of `spread`.
inline Mask gather(const ColumnCounts& flags) {
  const auto words = std::bit_cast<std::array<Mask, 8>>(flags);
  Mask mask = 0;
  for (Mask lane = 0; lane < 8; ++lane) {
    mask |= ((words[lane] * 0x0102040810204080) >> 56) << (8 * lane);
  }
  return mask;
}

}  // namespace zsolve
