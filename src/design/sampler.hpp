// Points of a sample, each a function of the seed and its own number alone.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

namespace snapsweep {

enum class SamplingMethod : std::uint8_t { sobol, random, latin_hypercube };

/// Keeps the uses of one seed apart.
enum class Stream : std::uint8_t { point, permutation, scramble, chain };

/// 64 random bits for a seed and a counter (Philox).
std::uint64_t random_bits(std::uint64_t seed, Stream stream, std::uint64_t a, std::uint64_t b, std::uint64_t c = 0);

/// Strictly between 0 and 1.
double to_unit(std::uint64_t bits);

class Sampler {
public:
  static constexpr std::size_t most_dimensions = 3000;

  Sampler(SamplingMethod method, std::uint64_t seed, std::int64_t count, std::size_t dimensions);

  /// The first dimensions of a point, as independent standard normal variables.
  void normal_point(std::int64_t sample, std::span<double> point) const;

private:
  static constexpr std::size_t index_bits = 30;

  /// One dimension of a Sobol sequence, with a random linear scramble and shift (Matousek).
  struct Digits {
    std::array<std::uint64_t, index_bits> directions;
    std::uint64_t shift;
  };

  double unit(std::uint64_t sample, std::size_t dimension) const;
  std::uint64_t stratum(std::uint64_t sample, std::size_t dimension) const;

  SamplingMethod method_;
  std::uint64_t seed_;
  std::uint64_t count_;
  std::vector<Digits> sobol_;
};

}  // namespace snapsweep
