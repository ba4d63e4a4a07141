// What ChampSim's headers have given every policy since 2023: standard headers, constants and the kinds of access.
#pragma once
#include <algorithm>
#include <array>
#include <bitset>
#include <cassert>
#include <cmath>
#include <cstdint>
#include <cstdlib>
#include <deque>
#include <limits>
#include <map>
#include <memory>
#include <numeric>
#include <string>
#include <string_view>
#include <vector>

#include "msl.h"

#undef PAGE_SIZE
#undef BLOCK_SIZE
inline constexpr std::size_t NUM_CPUS = WAYBENCH_CORES;
inline constexpr unsigned LOG2_BLOCK_SIZE = WAYBENCH_LINE_BITS, BLOCK_SIZE = 1 << LOG2_BLOCK_SIZE;
inline constexpr unsigned LOG2_PAGE_SIZE = 12, PAGE_SIZE = 1 << LOG2_PAGE_SIZE;

enum class access_type : unsigned { LOAD, RFO, PREFETCH, WRITE, TRANSLATION, NUM_TYPES };
inline constexpr std::array<std::string_view, 5> access_type_names = {"LOAD", "RFO", "PREFETCH", "WRITE", "TRANSLATION"};

namespace champsim {
inline constexpr bool debug_print = false;
}
