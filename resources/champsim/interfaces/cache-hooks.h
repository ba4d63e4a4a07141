// What a policy that defines CACHE::find_victim finds in cache.h (ChampSim from 2021 to 2024). The hooks stayed the
// same through those years, and the names around them changed in 2023.
#pragma once
#ifdef WAYBENCH_LATE_NAMES
#include "../library/late.h"

// For some months of 2023 the enumeration was unscoped.
constexpr bool operator==(uint32_t number, access_type type) { return number == uint32_t(type); }
constexpr bool operator!=(uint32_t number, access_type type) { return number != uint32_t(type); }
#else
#include <array>
#include <functional>
#include <list>

#include "../library/early.h"
#include "../library/util.h"

constexpr int LOAD = 0, RFO = 1, PREFETCH = 2, WRITEBACK = 3, TRANSLATION = 4, NUM_TYPES = 5;
#ifdef WAYBENCH_HAS_WRITE
constexpr int WRITE = WRITEBACK;
#endif
extern std::array<O3_CPU*, NUM_CPUS> ooo_cpu;
#endif

struct BLOCK {
  bool valid = false, dirty = false, prefetch = false;
  uint32_t lru = INT32_MAX;
  uint64_t address = 0, v_address = 0, tag = 0, ip = 0, cpu = 0, instr_id = 0, data = 0;
};

class CACHE {
 public:
  using BLOCK = ::BLOCK;

  const std::string NAME = "LLC";
  const uint32_t NUM_SET, NUM_WAY, OFFSET_BITS = LOG2_BLOCK_SIZE;
  std::vector<BLOCK> block;
  uint32_t cpu = 0;
  uint64_t current_cycle = 0;
  bool warmup = true;
  uint64_t sim_access[NUM_CPUS][5] = {}, sim_hit[NUM_CPUS][5] = {}, sim_miss[NUM_CPUS][5] = {};

  CACHE(uint32_t sets, uint32_t ways) : NUM_SET(sets), NUM_WAY(ways), block(sets * ways) {}

  void initialize_replacement();
  uint32_t find_victim(uint32_t, uint64_t, uint32_t, const BLOCK*, uint64_t, uint64_t, uint32_t);
  void update_replacement_state(uint32_t, uint32_t, uint32_t, uint64_t, uint64_t, uint64_t, uint32_t, uint8_t);
  void replacement_final_stats();

  uint32_t get_set(uint64_t address) const { return (address >> OFFSET_BITS) % NUM_SET; }
  uint32_t get_set_index(uint64_t address) const { return get_set(address); }

  uint32_t get_way(uint64_t address, uint32_t set) const {
    const BLOCK* lines = &block[set * NUM_WAY];
    return std::find_if(lines, lines + NUM_WAY, [&](const BLOCK& each) { return each.valid && (each.address ^ address) >> OFFSET_BITS == 0; }) - lines;
  }
};

#ifdef WAYBENCH_MAIN_UNIT
#include "../driver.h"

#ifndef WAYBENCH_LATE_NAMES
std::array<O3_CPU*, NUM_CPUS> ooo_cpu;
#endif

namespace waybench {
struct Simulator {
  CACHE cache{mail->sets, mail->ways};
#ifdef WAYBENCH_LATE_NAMES
  static void advanceCores(const Request&) {}
  static void countAccess(CACHE&, const Request&, bool) {}

  Simulator() { cache.initialize_replacement(); }
#else
  O3_CPU cores[NUM_CPUS];
  void advanceCores(const Request& request) { advanceGlobals(request, cores); }

  Simulator() {
    for (uint32_t core = 0; core < NUM_CPUS; core++) ooo_cpu[core] = &cores[core];
    cache.initialize_replacement();
  }
#endif

  void advance(const Request& request) {
    advanceCores(request);
    cache.cpu = request.cpu;
    cache.current_cycle = request.cycle;
    cache.warmup = !request.isWarm;
  }

  void miss(const Request&) {}

  void hit(const Request& request) {
    BLOCK& block = cache.block[request.slot()];
    cache.update_replacement_state(request.cpu, request.set, request.way, block.address, request.pc, 0, request.type, 1);
    countAccess(cache, request, true);
    if (request.type == writeback) block.dirty = true;
    else if (request.type != prefetch) block.prefetch = false;
  }

  uint32_t victim(const Request& request) {
    const BLOCK* lines = &cache.block[request.set * cache.NUM_WAY];
    return cache.find_victim(request.cpu, request.instructions, request.set, lines, request.pc, request.address, request.type);
  }

  // Here the line is in place before the policy hears of it.
  void fill(const Request& request) {
    uint64_t evicted = 0;
    if (!request.bypasses()) {
      BLOCK& block = cache.block[request.slot()];
      if (block.valid) evicted = lineStart(block.address);
      block.valid = true;
      block.dirty = request.type == writeback;
      block.prefetch = request.type == prefetch;
      block.address = block.v_address = request.address;
      block.ip = request.pc;
      block.cpu = request.cpu;
      block.instr_id = request.instructions;
    }
    cache.update_replacement_state(request.cpu, request.set, request.way, request.address, request.pc, evicted, request.type, 0);
    countAccess(cache, request, false);
  }

  void leave(const Request& request) { cache.block[request.slot()].valid = false; }

  void finish() {
#ifdef WAYBENCH_HAS_replacement_final_stats
    cache.replacement_final_stats();
#endif
  }
};
}  // namespace waybench

WAYBENCH_RUN(waybench::Simulator)
#endif
