#include "src/optimisation/box.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "src/design/probability.hpp"
#include "src/design/sampler.hpp"

namespace snapsweep::optimisation {

std::vector<Place> spread_places(std::size_t count, std::size_t dimensions) {
  const Sampler sampler(SamplingMethod::sobol, 0, static_cast<std::int64_t>(count), dimensions);
  std::vector<Place> places(count, Place(dimensions, 0.5));
  for (std::size_t index = 1; index < count; ++index) {
    sampler.normal_point(static_cast<std::int64_t>(index), places[index]);
    std::ranges::transform(places[index], places[index].begin(), normal_cdf);
  }
  return places;
}

std::vector<std::size_t> promising_first(std::span<const Place> places, std::span<const double> merits) {
  constexpr double nearness = 0.15;  // as a root mean square over the parameters
  std::vector<std::size_t> order(places.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&merits](std::size_t index) { return merits[index]; });
  std::vector<std::size_t> apart;
  std::vector<std::size_t> rest;
  for (const std::size_t index : order) {
    const Place& place = places[index];
    const bool is_near = std::ranges::any_of(apart, [&](std::size_t better) {
      const double squares = std::inner_product(place.begin(), place.end(), places[better].begin(), 0.0, std::plus(),
                                                [](double one, double other) { return (one - other) * (one - other); });
      return squares < nearness * nearness * static_cast<double>(place.size());
    });
    (is_near || !std::isfinite(merits[index]) ? rest : apart).push_back(index);
  }
  apart.insert(apart.end(), rest.begin(), rest.end());
  return apart;
}

}  // namespace snapsweep::optimisation
