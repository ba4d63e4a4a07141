// What a .llc_repl file finds in cache.h, ooo_cpu.h and uncore.h (ChampSim from 2017 to 2021).
#pragma once
#include "../library/early.h"

#define LLC_SET WAYBENCH_SETS
#define LLC_WAY WAYBENCH_WAYS
#define IS_LLC 6
#define LOAD 0
#define RFO 1
#define PREFETCH 2
#define WRITEBACK 3
#define NUM_TYPES 4

constexpr int lg2(int number) { return number == 0 ? -1 : 1 + lg2(number / 2); }

struct BLOCK {
  uint8_t valid = 0, dirty = 0, prefetch = 0, used = 0;
  uint32_t lru = 0;
  // `address` and `tag` are both the line's number.
  uint64_t full_addr = 0, address = 0, tag = 0, cpu = 0, instr_id = 0, data = 0;
};

class CACHE {
 public:
  const string NAME = "LLC";
  const uint32_t NUM_SET = LLC_SET, NUM_WAY = LLC_WAY, NUM_LINE = LLC_SET * LLC_WAY;
  const uint8_t cache_type = IS_LLC;
  uint32_t cpu = 0;
  BLOCK (*const block)[LLC_WAY] = new BLOCK[LLC_SET][LLC_WAY];
  uint64_t sim_access[NUM_CPUS][NUM_TYPES] = {}, sim_hit[NUM_CPUS][NUM_TYPES] = {}, sim_miss[NUM_CPUS][NUM_TYPES] = {};

  void llc_initialize_replacement();
  uint32_t llc_find_victim(uint32_t, uint64_t, uint32_t, const BLOCK*, uint64_t, uint64_t, uint32_t);
  void llc_update_replacement_state(uint32_t, uint32_t, uint32_t, uint64_t, uint64_t, uint64_t, uint32_t, uint8_t);
  void llc_replacement_final_stats();

  uint32_t get_set(uint64_t line) const { return line % LLC_SET; }

  uint32_t get_way(uint64_t line, uint32_t set) const {
    return firstWay(set, [=](const BLOCK& each) { return each.valid && each.tag == line; });
  }

  // The LRU that the other caches used, which a policy may call. `lru` is a line's rank, from 0 for the newest.
  uint32_t lru_victim(uint32_t, uint64_t, uint32_t set, const BLOCK*, uint64_t, uint64_t, uint32_t) const {
    const uint32_t empty = firstWay(set, [](const BLOCK& each) { return !each.valid; });
    const uint32_t way = empty < LLC_WAY ? empty : firstWay(set, [](const BLOCK& each) { return each.lru == LLC_WAY - 1; });
    assert(way < LLC_WAY && "no line has the last LRU rank");
    return way;
  }

  void lru_update(uint32_t set, uint32_t way) {
    const uint32_t rank = block[set][way].lru;
    for (BLOCK& each : block[set]) each.lru += each.lru < rank;
    block[set][way].lru = 0;
  }

 private:
  template <class Test>
  uint32_t firstWay(uint32_t set, Test test) const {
    return std::find_if(block[set], block[set] + LLC_WAY, test) - block[set];
  }
};

struct UNCORE {
  CACHE LLC;
};

extern UNCORE uncore;
extern O3_CPU ooo_cpu[NUM_CPUS];

#ifdef WAYBENCH_MAIN_UNIT
UNCORE uncore;
O3_CPU ooo_cpu[NUM_CPUS];

namespace waybench {
struct Simulator {
  CACHE& cache = uncore.LLC;

  Simulator() {
    for (uint32_t slot = 0; slot < cache.NUM_LINE; slot++) cache.block[slot / LLC_WAY][slot % LLC_WAY].lru = slot % LLC_WAY;
    cache.llc_initialize_replacement();
  }

  void advance(const Request& request) { advanceGlobals(request, ooo_cpu); }
  void miss(const Request&) {}

  void hit(const Request& request) {
    BLOCK& block = cache.block[request.set][request.way];
    cache.llc_update_replacement_state(request.cpu, request.set, request.way, block.full_addr, request.pc, 0, request.type, 1);
    countAccess(cache, request, true);
    if (request.type == writeback) block.dirty = 1;
    if (request.type <= rfo) block.used = 1, block.prefetch = 0;
  }

  uint32_t victim(const Request& request) {
    return cache.llc_find_victim(request.cpu, request.instructions, request.set, cache.block[request.set], request.pc, request.address, request.type);
  }

  void fill(const Request& request) {
    const uint64_t evicted = request.bypasses() ? 0 : cache.block[request.set][request.way].full_addr;
    cache.llc_update_replacement_state(request.cpu, request.set, request.way, request.address, request.pc, evicted, request.type, 0);
    countAccess(cache, request, false);
    if (request.bypasses()) return;
    BLOCK& block = cache.block[request.set][request.way];
    block.valid = 1;
    block.dirty = request.type == writeback;
    block.prefetch = request.type == prefetch;
    block.used = 0;
    block.full_addr = request.address;
    block.address = block.tag = request.address >> LOG2_BLOCK_SIZE;
    block.cpu = request.cpu;
    block.instr_id = request.instructions;
  }

  void leave(const Request& request) { cache.block[request.set][request.way].valid = 0; }

  void finish() {
#ifdef WAYBENCH_HAS_llc_replacement_final_stats
    cache.llc_replacement_final_stats();
#endif
  }
};
}  // namespace waybench

WAYBENCH_RUN(waybench::Simulator)
#endif
