// What a policy for the second Cache Replacement Championship (2017) finds in champsim_crc2.h.
#pragma once
#include <assert.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

#include <iostream>
#include <string>

using namespace std;

#define LOAD 0
#define RFO 1
#define PREFETCH 2
#define WRITEBACK 3
#define NUM_TYPES 4

struct BLOCK {
  bool valid = false, dirty = false;
  uint32_t lru = 0;
  // `address` and `tag` are both the line's number.
  uint64_t full_addr = 0, address = 0, tag = 0, cpu = 0, data = 0;
};

uint64_t get_config_number();
uint64_t get_cycle_count();
uint64_t get_instr_count(uint32_t cpu);

void InitReplacementState();
uint32_t GetVictimInSet(uint32_t, uint32_t, const BLOCK*, uint64_t, uint64_t, uint32_t);
void UpdateReplacementState(uint32_t, uint32_t, uint32_t, uint64_t, uint64_t, uint64_t, uint32_t, uint8_t);
void PrintStats_Heartbeat();
void PrintStats();

#ifdef WAYBENCH_MAIN_UNIT
#include "../driver.h"

namespace waybench {
const uint64_t HEARTBEAT_INSTRUCTIONS = 1000000;
static uint64_t cycleCount, instructionCounts[256];

struct Simulator {
  BLOCK* const blocks = new BLOCK[mail->sets * mail->ways];
  uint64_t heartbeats = 0;

  Simulator() { InitReplacementState(); }

  void advance(const Request& request) {
    cycleCount = request.cycle;
    instructionCounts[request.cpu] = request.instructions;
#ifdef WAYBENCH_HAS_PrintStats_Heartbeat
    for (; (heartbeats + 1) * HEARTBEAT_INSTRUCTIONS <= instructionCounts[0]; heartbeats++) PrintStats_Heartbeat();
#endif
  }

  void miss(const Request&) {}

  void hit(const Request& request) {
    BLOCK& block = blocks[request.slot()];
    UpdateReplacementState(request.cpu, request.set, request.way, block.full_addr, request.pc, 0, request.type, 1);
    if (request.type == writeback) block.dirty = true;
  }

  uint32_t victim(const Request& request) {
    return GetVictimInSet(request.cpu, request.set, blocks + request.set * mail->ways, request.pc, request.address, request.type);
  }

  void fill(const Request& request) {
    const uint64_t evicted = request.bypasses() ? 0 : blocks[request.slot()].full_addr;
    UpdateReplacementState(request.cpu, request.set, request.way, request.address, request.pc, evicted, request.type, 0);
    if (request.bypasses()) return;
    BLOCK& block = blocks[request.slot()];
    block.valid = true;
    block.dirty = request.type == writeback;
    block.full_addr = request.address;
    block.address = block.tag = request.address >> mail->lineBits;
    block.cpu = request.cpu;
  }

  void leave(const Request& request) { blocks[request.slot()] = BLOCK(); }

  void finish() {
#ifdef WAYBENCH_HAS_PrintStats
    PrintStats();
#endif
  }
};
}  // namespace waybench

uint64_t get_config_number() { return waybench::mail->championshipConfig; }
uint64_t get_cycle_count() { return waybench::cycleCount; }
uint64_t get_instr_count(uint32_t cpu) { return waybench::instructionCounts[cpu]; }

WAYBENCH_RUN(waybench::Simulator)
#endif
