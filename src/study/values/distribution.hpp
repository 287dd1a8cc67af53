// Distributions as a study gives them. Their mean, std and cov may vary like parameters, as KEY.mean and so on.
#pragma once

#include "src/study/keys/setting.hpp"

namespace snapsweep {

/// The parameter of a distribution's number with this name, or null.
const Parameter* distribution_number(std::string_view name);
bool is_distribution_number(const Setting& setting);

/// The key of the parameter whose distribution such a number belongs to.
std::string_view owner_of(std::string_view key);

Domain domain_of_mean(const Distribution& distribution);

/// A number that is a list or a range is left for a setting of its own.
Distribution read_distribution(const Item& item, const Domain& domain, std::string_view key);

}  // namespace snapsweep
