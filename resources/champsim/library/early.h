// What ChampSim's headers gave every policy until 2023: standard headers, and the run's progress as globals.
#pragma once
#include <assert.h>
#include <limits.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include <algorithm>
#include <cmath>
#include <iomanip>
#include <iostream>
#include <limits>
#include <map>
#include <numeric>
#include <queue>
#include <string>
#include <vector>
#ifdef WAYBENCH_HAS_RANDOM_ENGINE
#include <random>
#endif

using namespace std;

#if defined(__clang__) && defined(WAYBENCH_HAS_CONSTANT_LOG2)
// g++ lets a constant be log2 of a number, and Mockingjay relies on it.
constexpr double log2(int number) { return __builtin_popcount(number) == 1 ? __builtin_ctz(number) : __builtin_log2(number); }
#endif

#undef PAGE_SIZE
#define NUM_CPUS WAYBENCH_CORES
#define BLOCK_SIZE (1 << LOG2_BLOCK_SIZE)
#define LOG2_BLOCK_SIZE WAYBENCH_LINE_BITS
#define PAGE_SIZE 4096
#define LOG2_PAGE_SIZE 12
#define LLC_BYPASS
#define DP(debugging)

struct O3_CPU {
  uint32_t cpu = 0;
  uint64_t num_retired = 0, current_cycle = 0;
};

extern uint8_t warmup_complete[NUM_CPUS], all_warmup_complete;
extern uint64_t current_core_cycle[NUM_CPUS];

#ifdef WAYBENCH_MAIN_UNIT
#include "../driver.h"

uint8_t warmup_complete[NUM_CPUS], all_warmup_complete;
uint64_t current_core_cycle[NUM_CPUS];

namespace waybench {
inline void advanceGlobals(const Request& request, O3_CPU* cores) {
  cores[request.cpu].num_retired = request.instructions;
  for (uint32_t core = 0; core < NUM_CPUS; core++) {
    cores[core].cpu = core;
    cores[core].current_cycle = current_core_cycle[core] = request.cycle;
  }
  if (!request.isWarm || warmup_complete[request.cpu]) return;
  warmup_complete[request.cpu] = 1;
  // It counts the warm cores, and goes one further once measuring has begun.
  if (++all_warmup_complete == NUM_CPUS) all_warmup_complete++;
}

template <class Cache>
void countAccess(Cache& cache, const Request& request, bool isHit) {
  if (!request.isWarm) return;
  cache.sim_access[request.cpu][request.type]++;
  (isHit ? cache.sim_hit : cache.sim_miss)[request.cpu][request.type]++;
}
}  // namespace waybench
#endif
