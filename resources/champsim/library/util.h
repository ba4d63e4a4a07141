// The helpers of ChampSim's util.h (2021 to 2023), for sets of anything with `valid`, `address` and `lru`.
#pragma once
#include "msl.h"

using champsim::bitmask;
using champsim::lg2;
using champsim::splice_bits;

template <class Entry>
struct is_valid {
  bool operator()(const Entry& entry) const { return entry.valid; }
};

template <class Entry>
class eq_addr {
  uint64_t wanted;
  std::size_t ignoredBits;

 public:
  explicit eq_addr(uint64_t address, std::size_t lowBits = 0) : wanted(address), ignoredBits(lowBits) {}
  bool operator()(const Entry& entry) const { return is_valid<Entry>()(entry) && (entry.address ^ wanted) >> ignoredBits == 0; }
};

// Orders by age, in which an empty entry is the oldest. Of several, std::max_element finds the last.
template <class Left, class Right = Left>
struct lru_comparator {
  bool operator()(const Left& left, const Right& right) const {
    if (!is_valid<Right>()(right)) return true;
    return is_valid<Left>()(left) && left.lru < right.lru;
  }
};

template <class Entry>
class lru_updater {
  using Age = decltype(Entry::lru);
  Age ageOfUsed;

 public:
  explicit lru_updater(Age age) : ageOfUsed(age) {}
  template <class Iterator, class = decltype(std::declval<Iterator>()->lru)>
  explicit lru_updater(Iterator used) : ageOfUsed(used->lru) {}
  void operator()(Entry& entry) const { entry.lru = entry.lru == ageOfUsed ? 0 : entry.lru + 1; }
};
