// What a class module finds in cache.h and modules.h (ChampSim since 2024).
#pragma once
#include <chrono>

#include "../library/address.h"
#include "../library/late.h"

namespace champsim {
struct cache_block {
  bool valid = false, dirty = false, prefetch = false;
  uint32_t pf_metadata = 0;
  champsim::address address, v_address, data;
};

namespace chrono {
using picoseconds = std::chrono::duration<std::intmax_t, std::pico>;
struct clock {
  using duration = picoseconds;
  using time_point = std::chrono::time_point<clock>;
};
}  // namespace chrono
}  // namespace champsim

class CACHE {
 public:
  using BLOCK = champsim::cache_block;

  std::string NAME = "LLC";
  uint32_t NUM_SET, NUM_WAY, cpu = 0;
  champsim::data::bits OFFSET_BITS{LOG2_BLOCK_SIZE};
  std::vector<BLOCK> block;
  champsim::chrono::picoseconds clock_period{};
  champsim::chrono::clock::time_point current_time{};
  bool warmup = true;

  CACHE(uint32_t sets, uint32_t ways) : NUM_SET(sets), NUM_WAY(ways), block(sets * ways) {}

  uint64_t current_cycle() const { return current_time.time_since_epoch() / clock_period; }
  uint64_t get_set(uint64_t address) const { return (address >> LOG2_BLOCK_SIZE) % NUM_SET; }
};

namespace champsim::modules {
struct replacement {
  CACHE* intern_;
  explicit replacement(CACHE* cache) : intern_(cache) {}
  void bind(CACHE* cache) { intern_ = cache; }
};
}  // namespace champsim::modules

#ifdef WAYBENCH_MAIN_UNIT
#include "../driver.h"

namespace waybench {
// Each hook as an object, of which std::is_invocable can tell whether a module takes certain arguments.
#define WAYBENCH_HOOK(name) \
  constexpr auto name = [](auto& policy, auto... values) -> decltype(policy.name(values...)) { return policy.name(values...); }
WAYBENCH_HOOK(initialize_replacement);
WAYBENCH_HOOK(find_victim);
WAYBENCH_HOOK(update_replacement_state);
WAYBENCH_HOOK(replacement_cache_fill);
WAYBENCH_HOOK(replacement_final_stats);

template <class Module, class = void>
constexpr bool namesUpdate = false;
template <class Module>
constexpr bool namesUpdate<Module, std::void_t<decltype(&Module::update_replacement_state)>> = true;
template <class Module, class = void>
constexpr bool namesFill = false;
template <class Module>
constexpr bool namesFill<Module, std::void_t<decltype(&Module::replacement_cache_fill)>> = true;

template <class Module>
struct Simulator {
  using Address = champsim::address;
  using Lines = const champsim::cache_block*;

  template <auto& hook, class... Arguments>
  static constexpr bool takes = std::is_invocable_v<decltype(hook), Module&, Arguments...>;
  template <class Place, class Kind>
  static constexpr bool findsWith = takes<find_victim, uint32_t, uint64_t, long, Lines, Place, Place, Kind>;
  template <class Place, class Kind>
  static constexpr bool updatesWith = takes<update_replacement_state, uint32_t, long, long, Place, Place, Place, Kind, bool>;

  static constexpr bool hasShortUpdate = takes<update_replacement_state, uint32_t, long, long, Address, Address, access_type, bool>;
  static constexpr bool hasFill = takes<replacement_cache_fill, uint32_t, long, long, Address, Address, Address, access_type>;
  static constexpr bool hasKnownUpdate = hasShortUpdate || updatesWith<Address, access_type> || updatesWith<Address, unsigned> || updatesWith<uint64_t, unsigned>;
  static constexpr bool hasKnownFind = findsWith<Address, access_type> || findsWith<Address, unsigned> || findsWith<uint64_t, unsigned>;
  // ChampSim passes over a hook that mixes plain addresses with access_type.
  static constexpr bool hasMixedUpdate = !hasKnownUpdate && updatesWith<uint64_t, access_type>;
  static constexpr bool hasMixedFind = !hasKnownFind && findsWith<uint64_t, access_type>;

  static_assert(hasKnownFind || hasMixedFind, "waybench-lacks a public find_victim with these parameters");
  static_assert(hasKnownUpdate || hasMixedUpdate || !namesUpdate<Module>, "waybench-lacks a public update_replacement_state with these parameters");
  static_assert(hasFill || !namesFill<Module>, "waybench-lacks a public replacement_cache_fill with these parameters");

  CACHE cache{mail->sets, mail->ways};
  Module policy{(cache.clock_period = champsim::chrono::picoseconds(mail->picosecondsPerCycle), &cache)};

  Simulator() {
    if constexpr (takes<initialize_replacement>) policy.initialize_replacement();
    if (mail->callsAsDocumented) return;
    if (hasMixedFind) warn("As in ChampSim, find_victim is never called and way 0 always leaves, since it mixes uint64_t addresses with access_type. calls=documented calls it.");
    if (hasMixedUpdate) warn("As in ChampSim, update_replacement_state is never called, since it mixes uint64_t addresses with access_type. calls=documented calls it.");
    if (hasKnownUpdate && !hasFill) warn("As in ChampSim, this module is never told of fills, since it has no replacement_cache_fill. calls=documented passes them to update_replacement_state, as ChampSim's manual describes.");
  }

  void advance(const Request& request) {
    cache.cpu = request.cpu;
    cache.current_time = champsim::chrono::clock::time_point(request.cycle * cache.clock_period);
    cache.warmup = !request.isWarm;
  }

  void miss(const Request& request) {
    if (hasFill) update(request, 0, false);
  }

  void hit(const Request& request) {
    update(request, 0, true);
    champsim::cache_block& block = cache.block[request.slot()];
    if (request.type == writeback) block.dirty = true;
    else if (request.type != prefetch) block.prefetch = false;
  }

  uint32_t victim(const Request& request) {
    if (hasMixedFind && !mail->callsAsDocumented) return 0;
    using Place = std::conditional_t<findsWith<Address, access_type> || findsWith<Address, unsigned>, Address, uint64_t>;
    using Kind = std::conditional_t<findsWith<Place, access_type>, access_type, unsigned>;
    const Lines lines = &cache.block[request.set * cache.NUM_WAY];
    if constexpr (findsWith<Place, Kind>)
      return policy.find_victim(request.cpu, request.instructions, long(request.set), lines, Place(request.pc), Place(request.address), Kind(request.type));
    return 0;
  }

  void fill(const Request& request) {
    const uint64_t evicted = request.bypasses() ? 0 : lineStart(cache.block[request.slot()].address.template to<uint64_t>());
    if constexpr (hasFill)
      policy.replacement_cache_fill(request.cpu, long(request.set), long(request.way), Address(lineStart(request.address)), Address(request.pc), Address(evicted), access_type(request.type));
    else if (mail->callsAsDocumented)
      update(request, evicted, false);
    if (request.bypasses()) return;
    cache.block[request.slot()] = {true, request.type == writeback, request.type == prefetch, 0, Address(request.address), Address(request.address), Address()};
  }

  void leave(const Request& request) { cache.block[request.slot()] = {}; }

  void finish() {
    if constexpr (takes<replacement_final_stats>) policy.replacement_final_stats();
  }

  void update(const Request& request, uint64_t evicted, bool isHit) {
    if (hasMixedUpdate && !mail->callsAsDocumented) return;
    using Place = std::conditional_t<hasShortUpdate || updatesWith<Address, access_type> || updatesWith<Address, unsigned>, Address, uint64_t>;
    using Kind = std::conditional_t<hasShortUpdate || updatesWith<Place, access_type>, access_type, unsigned>;
    const long set = request.set, way = request.way;
    const Place line(lineStart(request.address)), pc(request.pc);
    if constexpr (hasShortUpdate) policy.update_replacement_state(request.cpu, set, way, line, pc, Kind(request.type), isHit);
    else if constexpr (updatesWith<Place, Kind>) policy.update_replacement_state(request.cpu, set, way, line, pc, Place(evicted), Kind(request.type), isHit);
  }
};
}  // namespace waybench
#endif
