// champsim::address and its relatives: a run of an address's bits, which knows where in the address it lies.
#pragma once
#include <limits>
#include <ostream>

#include "msl.h"

namespace champsim {

struct dynamic_extent {
  data::bits upper, lower;
  constexpr dynamic_extent(data::bits top, data::bits bottom) : upper(top), lower(bottom) {}
  constexpr dynamic_extent(data::bits bottom, std::size_t width) : upper(bottom + data::bits(width)), lower(bottom) {}
};

template <data::bits UPPER, data::bits LOWER>
struct static_extent {
  static constexpr data::bits upper = UPPER, lower = LOWER;
  constexpr operator dynamic_extent() const { return {UPPER, LOWER}; }
};

using block_number_extent = static_extent<data::bits(64), data::bits(WAYBENCH_LINE_BITS)>;
using block_offset_extent = static_extent<data::bits(WAYBENCH_LINE_BITS), data::bits(0)>;
using page_number_extent = static_extent<data::bits(64), data::bits(12)>;
using page_offset_extent = static_extent<data::bits(12), data::bits(0)>;

constexpr std::size_t size(dynamic_extent extent) { return std::size_t(extent.upper) - std::size_t(extent.lower); }

template <class Extent>
class address_slice : Extent {
  uint64_t number = 0;

  template <class Other>
  static constexpr Extent extentFor(address_slice<Other> other) {
    if constexpr (std::is_empty_v<Extent>) return {};
    else return {other.upper_extent(), other.lower_extent()};
  }

  // Bits that lie beyond this slice are left out.
  constexpr data::bits within(data::bits place) const { return std::min(lower_extent() + place, upper_extent()); }

 public:
  using extent_type = Extent;
  using underlying_type = uint64_t;
  using difference_type = int64_t;

  constexpr address_slice() = default;
  constexpr explicit address_slice(uint64_t value) : address_slice(Extent(), value) {}
  constexpr address_slice(Extent extent, uint64_t value) : Extent(extent), number(value & bitmask(size(extent))) {}
  template <class Other>
  constexpr explicit address_slice(address_slice<Other> other) : address_slice(extentFor(other), other) {}
  template <class Other>
  constexpr address_slice(Extent extent, address_slice<Other> other) : address_slice(extent, other.inPlace() >> uint64_t(extent.lower) % 64) {}

  constexpr data::bits upper_extent() const { return Extent::upper; }
  constexpr data::bits lower_extent() const { return Extent::lower; }
  constexpr uint64_t inPlace() const { return number << uint64_t(lower_extent()) % 64; }

  template <class Integer>
  constexpr Integer to() const {
    if (number > uint64_t(std::numeric_limits<Integer>::max())) throw std::domain_error("an address does not fit the type that to<>() was given");
    return Integer(number);
  }

  // The part's bounds count from this slice's lowest bit.
  constexpr auto slice(dynamic_extent part) const { return address_slice<dynamic_extent>({within(part.upper), within(part.lower)}, *this); }
  constexpr auto slice_upper(data::bits from) const { return slice({data::bits(64), from}); }
  constexpr auto slice_lower(data::bits until) const { return slice({until, data::bits(0)}); }
  constexpr auto split(data::bits place) const { return std::pair(slice_upper(place), slice_lower(place)); }

  template <data::bits UPPER, data::bits LOWER>
  constexpr auto slice(static_extent<UPPER, LOWER> = {}) const {
    if constexpr (!std::is_empty_v<Extent>) return slice(dynamic_extent(UPPER, LOWER));
    else return address_slice<static_extent<address_slice().within(UPPER), address_slice().within(LOWER)>>(*this);
  }
  template <data::bits FROM>
  constexpr auto slice_upper() const { return slice<data::bits(64), FROM>(); }
  template <data::bits UNTIL>
  constexpr auto slice_lower() const { return slice<UNTIL, data::bits(0)>(); }
  template <data::bits PLACE>
  constexpr auto split() const { return std::pair(slice_upper<PLACE>(), slice_lower<PLACE>()); }

  constexpr address_slice operator+(int64_t step) const { return {*this, number + step}; }
  constexpr address_slice operator-(int64_t step) const { return {*this, number - step}; }
  constexpr address_slice& operator+=(int64_t step) { return *this = *this + step; }
  constexpr address_slice& operator-=(int64_t step) { return *this = *this - step; }
  constexpr address_slice& operator++() { return *this += 1; }
  constexpr address_slice& operator--() { return *this -= 1; }
  constexpr address_slice operator++(int) { return ++*this - 1; }
  constexpr address_slice operator--(int) { return --*this + 1; }

#define WAYBENCH_ORDER(sign) \
  constexpr bool operator sign(address_slice other) const { return number sign other.number; }
  WAYBENCH_ORDER(==) WAYBENCH_ORDER(!=) WAYBENCH_ORDER(<) WAYBENCH_ORDER(<=) WAYBENCH_ORDER(>) WAYBENCH_ORDER(>=)

  friend std::ostream& operator<<(std::ostream& stream, address_slice printed) {
    const auto flags = stream.flags(std::ios::hex | std::ios::showbase);
    (stream << printed.number).flags(flags);
    return stream;
  }
};

using address = address_slice<static_extent<data::bits(64), data::bits(0)>>;
using block_number = address_slice<block_number_extent>;
using block_offset = address_slice<block_offset_extent>;
using page_number = address_slice<page_number_extent>;
using page_offset = address_slice<page_offset_extent>;

template <class Extent>
constexpr uint64_t uoffset(address_slice<Extent> from, address_slice<Extent> to) {
  return to.template to<uint64_t>() - from.template to<uint64_t>();
}

template <class Extent>
constexpr int64_t offset(address_slice<Extent> from, address_slice<Extent> to) {
  return uoffset(from, to);
}

// Joins slices. Where they overlap, the later one's bits are kept.
template <class... Extents>
constexpr auto splice(address_slice<Extents>... parts) {
  uint64_t joined = 0;
  ((joined = splice_bits(joined, parts.inPlace(), parts.upper_extent(), parts.lower_extent())), ...);
  if constexpr ((std::is_empty_v<Extents> && ...)) return address_slice<static_extent<std::max({Extents::upper...}), std::min({Extents::lower...})>>(address(joined));
  else return address_slice<dynamic_extent>({std::max({parts.upper_extent()...}), std::min({parts.lower_extent()...})}, address(joined));
}

}  // namespace champsim
