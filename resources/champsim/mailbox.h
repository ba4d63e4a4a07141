// The memory that the simulator and a compiled policy share. src/main/own-policies/cpp/mailbox.ts is its other side.
#pragma once
#include <stdint.h>

namespace waybench {

enum class Call : int32_t { miss, hit, victim, fill, leave };

struct Event {
  Call call;
  uint32_t type, cpu, set, way, isWarm, space, offset;
  uint32_t lineLow, lineHigh, pcLow, pcHigh;
  double cycle, instructions;
};

// Only a victim needs an answer, so the other events wait here until one is asked for.
struct Mailbox {
  uint32_t count, answer;
  uint32_t sets, ways, cores, lineBits, picosecondsPerCycle;
  uint32_t championshipConfig, seed, callsAsDocumented, printFile;
  alignas(8) char warnings[1024];
  Event events[256];
};

extern Mailbox* mail;
// The event being served, if any.
extern const Event* serving;

// Keeps a line for the result.
void warn(const char* text);

// A policy's library defines these with WAYBENCH_RUN.
void start();
void serve();
void finish();

}  // namespace waybench
