// Turns the simulator's events into calls of an interface's `Simulator`, which calls the policy as ChampSim did.
#pragma once
#include <iostream>

#include "mailbox.h"

namespace waybench {

// ChampSim's numbers for the kinds of access.
enum Type : uint32_t { load, rfo, prefetch, writeback, translation };

const uint64_t SPACE_STRIDE_LINES = 1237ull << 20;

struct Request {
  uint32_t type, cpu, set, way;
  bool isWarm;
  uint64_t address, pc, cycle, instructions;

  explicit Request(const Event& event)
      : type(event.type), cpu(event.cpu), set(event.set), way(event.way), isWarm(event.isWarm), pc(uint64_t(event.pcHigh) << 32 | event.pcLow),
        cycle(int64_t(event.cycle)), instructions(int64_t(event.instructions)) {
    // Each program of a mix gets addresses of its own, which differ in a partial tag too, and keep their set's bits.
    const uint64_t line = (uint64_t(event.lineHigh) << 32 | event.lineLow) + event.space * SPACE_STRIDE_LINES;
    address = (line << mail->lineBits | event.offset) ^ uint64_t(event.space) << 56;
  }

  bool bypasses() const { return way == mail->ways; }
  uint32_t slot() const { return set * mail->ways + way; }
};

inline uint64_t lineStart(uint64_t address) { return address >> mail->lineBits << mail->lineBits; }

template <class Simulator>
void serveEvents(Simulator& simulator) {
  for (uint32_t index = 0; index < mail->count; index++) {
    serving = &mail->events[index];
    const Request request(*serving);
    simulator.advance(request);
    switch (serving->call) {
      case Call::miss: simulator.miss(request); break;
      case Call::hit: simulator.hit(request); break;
      case Call::victim: mail->answer = simulator.victim(request); break;
      case Call::fill: simulator.fill(request); break;
      case Call::leave: simulator.leave(request); break;
    }
  }
  serving = nullptr;
}

// Every run of a process shares the one std::cout, with whatever std::hex or precision the last one left on it.
inline void resetOutput() {
  std::cout.copyfmt(std::ios(nullptr));
  std::cout.clear();
}

}  // namespace waybench

#define WAYBENCH_RUN(...)                                         \
  static __VA_ARGS__* waybenchSimulator;                          \
  void waybench::start() {                                        \
    resetOutput();                                                \
    waybenchSimulator = new __VA_ARGS__;                          \
  }                                                               \
  void waybench::serve() { serveEvents(*waybenchSimulator); }     \
  void waybench::finish() {                                       \
    waybenchSimulator->finish();                                  \
    std::cout.flush();                                            \
  }
