#include "src/design/sampler.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <boost/random/sobol.hpp>

#include "src/design/probability.hpp"

namespace snapsweep {

/// Philox4x64-10 of Salmon, Moraes, Dror and Shaw (2011). No library that both Debian and conda-forge have offers it.
std::uint64_t random_bits(std::uint64_t seed, Stream stream, std::uint64_t a, std::uint64_t b, std::uint64_t c) {
  using Wide = __uint128_t;
  std::array<std::uint64_t, 4> words{a, b, c, 0};
  std::array key{seed, static_cast<std::uint64_t>(stream)};
  for (int round = 0; round < 10; ++round) {
    const Wide first = Wide{0xD2E7470EE14C6C93} * words[0];
    const Wide second = Wide{0xCA5A826395121157} * words[2];
    words = {static_cast<std::uint64_t>(second >> 64) ^ words[1] ^ key[0], static_cast<std::uint64_t>(second),
             static_cast<std::uint64_t>(first >> 64) ^ words[3] ^ key[1], static_cast<std::uint64_t>(first)};
    key = {key[0] + 0x9E3779B97F4A7C15, key[1] + 0xBB67AE8584CAA73B};
  }
  return words[0];
}

double to_unit(std::uint64_t bits) { return (static_cast<double>(bits >> 12) + 0.5) * 0x1p-52; }

Sampler::Sampler(SamplingMethod method, std::uint64_t seed, std::int64_t count, std::size_t dimensions)
    : method_(method), seed_(seed), count_(static_cast<std::uint64_t>(count)) {
  if (method != SamplingMethod::sobol || dimensions == 0) {
    return;
  }
  sobol_.resize(dimensions);
  boost::random::sobol_engine<std::uint64_t, 64> sequence(dimensions);
  for (std::size_t bit = 0; bit < index_bits; ++bit) {
    // Boost runs in Gray order from the second point, so this one is a direction number itself.
    sequence.seed((std::uint64_t{2} << bit) - 2);
    for (std::size_t dimension = 0; dimension < dimensions; ++dimension) {
      std::uint64_t scrambled = 0;
      for (std::uint64_t digits = sequence(); digits != 0; digits &= digits - 1) {
        const std::uint64_t digit = digits & ~(digits - 1);
        scrambled ^= digit | (random_bits(seed, Stream::scramble, dimension, digit) & (digit - 1));
      }
      sobol_[dimension].directions[bit] = scrambled;
      sobol_[dimension].shift = random_bits(seed, Stream::scramble, dimension, 0);
    }
  }
}

/// A random permutation without a table: a Feistel network, repeated until it lands in range.
std::uint64_t Sampler::stratum(std::uint64_t sample, std::size_t dimension) const {
  const int half = std::max(3, static_cast<int>(std::bit_width(count_ - 1) + 1) / 2);
  const std::uint64_t mask = (std::uint64_t{1} << half) - 1;
  do {
    for (std::uint64_t round = 0; round < 6; ++round) {
      const std::uint64_t low = sample & mask;
      sample =
          (low << half) | ((sample >> half) ^ (random_bits(seed_, Stream::permutation, dimension, round, low) & mask));
    }
  } while (sample >= count_);
  return sample;
}

double Sampler::unit(std::uint64_t sample, std::size_t dimension) const {
  if (method_ == SamplingMethod::sobol) {
    std::uint64_t bits = sobol_[dimension].shift;
    for (; sample != 0; sample &= sample - 1) {
      bits ^= sobol_[dimension].directions[static_cast<std::size_t>(std::countr_zero(sample))];
    }
    return to_unit(bits);
  }
  const double random = to_unit(random_bits(seed_, Stream::point, sample, dimension));
  if (method_ == SamplingMethod::random) {
    return random;
  }
  return std::min((static_cast<double>(stratum(sample, dimension)) + random) / static_cast<double>(count_),
                  1 - 0x1p-53);
}

void Sampler::normal_point(std::int64_t sample, std::span<double> point) const {
  for (std::size_t dimension = 0; dimension < point.size(); ++dimension) {
    point[dimension] = normal_quantile(unit(static_cast<std::uint64_t>(sample), dimension));
  }
}

}  // namespace snapsweep
