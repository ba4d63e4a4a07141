// The names of ChampSim's module support library: bit arithmetic, saturating counters, set sampling and a small table.
#pragma once
#include <algorithm>
#include <cassert>
#include <cstdint>
#include <optional>
#include <stdexcept>
#include <type_traits>
#include <utility>
#include <vector>

namespace champsim {
namespace data {
enum class bits : uint64_t {};
constexpr bits operator+(bits left, bits right) { return bits(uint64_t(left) + uint64_t(right)); }
constexpr bits operator*(bits width, unsigned long long times) { return bits(uint64_t(width) * times); }
constexpr bits operator*(unsigned long long times, bits width) { return width * times; }
constexpr uint64_t operator/(bits left, bits right) { return uint64_t(left) / uint64_t(right); }

namespace data_literals {
constexpr bits operator""_b(unsigned long long count) { return bits(count); }
}  // namespace data_literals
}  // namespace data

template <class Enumeration>
constexpr auto to_underlying(Enumeration value) {
  return std::underlying_type_t<Enumeration>(value);
}

namespace msl {
constexpr unsigned lg2(uint64_t number) { return 63 - __builtin_clzll(number | 1); }
constexpr bool is_power_of_2(uint64_t number) { return __builtin_popcountll(number) == 1; }
constexpr long long ipow(long long base, unsigned exponent) { return exponent == 0 ? 1 : base * ipow(base, exponent - 1); }

template <class Integer>
constexpr Integer next_pow2(Integer number) {
  return number <= 1 ? number : Integer(2) << lg2(number - 1);
}

// Ones from bit `lower` up to, but not including, bit `upper`.
constexpr uint64_t bitmask(std::size_t upper, std::size_t lower = 0) {
  return (upper >= 64 ? ~0ull : (1ull << upper) - 1) & (lower >= 64 ? 0 : ~0ull << lower);
}
constexpr uint64_t bitmask(data::bits upper, data::bits lower = {}) { return bitmask(std::size_t(upper), std::size_t(lower)); }

// `outer`, with those bits taken from `inner`.
template <class Width>
constexpr uint64_t splice_bits(uint64_t outer, uint64_t inner, Width upper, Width lower = {}) {
  return outer ^ ((outer ^ inner) & bitmask(upper, lower));
}

template <class Integer, Integer MOST, Integer LEAST>
class base_fwcounter {
  Integer count = 0;

  static Integer valueOf(base_fwcounter counter) { return counter.count; }
  template <class Number>
  static Number valueOf(Number number) { return number; }

 public:
  using value_type = Integer;
  static constexpr Integer maximum = MOST, minimum = LEAST;

  base_fwcounter() = default;
  explicit base_fwcounter(Integer start) : count(start) {}

  Integer value() const { return count; }
  bool is_max() const { return count == MOST; }
  bool is_min() const { return count == LEAST; }

  template <class Number>
  base_fwcounter& operator=(Number number) {
    count = std::clamp(Integer(number), LEAST, MOST);
    return *this;
  }

#define WAYBENCH_ARITHMETIC(sign)                                                                         \
  template <class Other>                                                                                  \
  base_fwcounter& operator sign##=(Other other) { return *this = count sign valueOf(other); }             \
  template <class Other>                                                                                  \
  base_fwcounter operator sign(Other other) const { return base_fwcounter(*this) sign## = other; }
#define WAYBENCH_COMPARISON(sign) \
  template <class Other>          \
  bool operator sign(Other other) const { return count sign valueOf(other); }
  WAYBENCH_ARITHMETIC(+) WAYBENCH_ARITHMETIC(-) WAYBENCH_ARITHMETIC(*) WAYBENCH_ARITHMETIC(/)
  WAYBENCH_COMPARISON(==) WAYBENCH_COMPARISON(!=) WAYBENCH_COMPARISON(<) WAYBENCH_COMPARISON(<=) WAYBENCH_COMPARISON(>) WAYBENCH_COMPARISON(>=)

  base_fwcounter& operator++() { return *this += 1; }
  base_fwcounter& operator--() { return *this -= 1; }
  base_fwcounter operator++(int) { return std::exchange(*this, *this + 1); }
  base_fwcounter operator--(int) { return std::exchange(*this, *this - 1); }
};

template <std::size_t WIDTH>
using fwcounter = base_fwcounter<long long, (1ll << WIDTH) - 1, 0>;
template <std::size_t WIDTH>
using sfwcounter = base_fwcounter<long long, (1ll << WIDTH) / 2 - 1, -(1ll << WIDTH) / 2>;

struct Itself {
  template <class Value>
  Value operator()(const Value& value) const { return value; }
};

// One set in this many is a sample. These are the rates that ChampSim's code gives, whatever its comments say.
inline std::size_t get_sample_rate(long sets) {
  assert(sets >= 8 && "too few sets to sample");
  return sets < 64 ? 4 : sets >= 256 && sets < 1024 ? 16 : 8;
}

inline std::size_t get_num_samples(long sets) { return sets / get_sample_rate(sets); }

// Deals sets into `rate` classes, by the difference of their two lowest digits in base `rate`.
template <class Candidate, class Numbering = Itself>
class categorizer {
  std::size_t rate;
  Numbering numberOf;

 public:
  categorizer(std::size_t classes, Numbering numbering = {}) : rate(classes), numberOf(numbering) {}
  std::size_t get_sample_rate() const { return rate; }

  std::size_t get_sample_category(const Candidate& candidate) const {
    const std::size_t number = numberOf(candidate);
    return (number - (number >> lg2(rate))) & bitmask(lg2(rate));
  }
};

// A duel between the sets of class 0, which play `true`, and those of class 1.
template <class Candidate, std::size_t WIDTH, class Numbering = Itself>
class dscounter : categorizer<Candidate, Numbering> {
  fwcounter<WIDTH> lead;

  int sideOf(const Candidate& candidate) const {
    const std::size_t category = this->get_sample_category(candidate);
    return (category == 0) - (category == 1);
  }

 public:
  using categorizer<Candidate, Numbering>::categorizer;
  using categorizer<Candidate, Numbering>::get_sample_rate;

  bool decide(const Candidate& candidate) const { return sideOf(candidate) ? sideOf(candidate) > 0 : lead >= lead.maximum / 2; }
  void update_good(const Candidate& candidate) { lead += sideOf(candidate); }
  void update_bad(const Candidate& candidate) { lead -= sideOf(candidate); }
};

struct ByIndex {
  template <class Entry>
  auto operator()(const Entry& entry) const { return entry.index(); }
};

struct ByTag {
  template <class Entry>
  auto operator()(const Entry& entry) const { return entry.tag(); }
};

// Each set is a list, from its least recently used entry to its most.
template <class Entry, class Indexing = ByIndex, class Tagging = ByTag>
class lru_table {
  std::vector<std::vector<Entry>> lists;
  std::size_t capacity;
  Indexing indexOf;
  Tagging tagOf;

  std::vector<Entry>& listOf(const Entry& entry) {
    if constexpr (std::is_integral_v<std::decay_t<decltype(indexOf(entry))>>) return lists[indexOf(entry) % lists.size()];
    else return lists[indexOf(entry).template to<uint64_t>() % lists.size()];
  }

 public:
  using value_type = Entry;

  lru_table(std::size_t sets, std::size_t ways, Indexing indexing = {}, Tagging tagging = {}) : lists(sets), capacity(ways), indexOf(indexing), tagOf(tagging) {
    if (!is_power_of_2(sets)) throw std::range_error("an lru_table's sets must be a power of two");
  }

  std::optional<Entry> invalidate(const Entry& wanted) {
    std::vector<Entry>& list = listOf(wanted);
    const auto place = std::find_if(list.begin(), list.end(), [&](const Entry& each) { return tagOf(each) == tagOf(wanted); });
    if (place == list.end()) return {};
    const Entry found = *place;
    list.erase(place);
    return found;
  }

  std::optional<Entry> check_hit(const Entry& wanted) {
    const std::optional<Entry> found = invalidate(wanted);
    if (found) listOf(wanted).push_back(*found);
    return found;
  }

  void fill(const Entry& entry) {
    invalidate(entry);
    std::vector<Entry>& list = listOf(entry);
    list.push_back(entry);
    if (list.size() > capacity) list.erase(list.begin());
  }
};
}  // namespace msl

using msl::bitmask;
using msl::ipow;
using msl::is_power_of_2;
using msl::lg2;
using msl::lru_table;
using msl::next_pow2;
using msl::splice_bits;
}  // namespace champsim
