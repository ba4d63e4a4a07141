// std::random_device, made repeatable: it follows the run's seed.
#pragma once
#include <cstdlib>
#include <random>

namespace std {
struct waybench_random_device {
  using result_type = unsigned;
  static constexpr unsigned min() { return 0; }
  static constexpr unsigned max() { return ~0u; }
  double entropy() const { return 0; }
  unsigned operator()() {
    const unsigned upper = rand();
    return upper << 16 ^ rand();
  }
};
}  // namespace std

#define random_device waybench_random_device
