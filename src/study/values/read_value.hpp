// From an item of the document to the values of a setting.
#pragma once

#include "src/study/keys/setting.hpp"
#include "src/study/keys/sources.hpp"

namespace snapsweep {

/// One number or word of `domain`.
double read_single(const Item& item, const Domain& domain, std::string_view key);

/// The entry `name` of a table, which must be there.
double read_entry(const Item& table, std::string_view name, const Domain& domain, std::string_view key);

/// The values of a setting that is a list or a range by nature, of which there may be `most`.
std::vector<double> read_numbers(const Setting& setting, int most);

/// Fills `setting`, whose key and parameter are known, from a value, list, range or distribution.
void read_value(const Item& item, Sources& sources, Setting& setting);

/// Whether `item` has a formula where a key of this `domain` has a number.
bool has_formula(const Item& item, const Domain& domain);

bool is_distribution(const Item& item);
/// Whether an entry of a distribution is a setting of its own.
bool may_vary(const Item& entry);

/// The parameter of a distribution's number with this name, or null.
const Parameter* distribution_number(std::string_view name);
bool is_distribution_number(const Setting& setting);

/// The key of the parameter whose distribution such a number belongs to.
std::string_view owner_of(std::string_view key);

Domain domain_of_mean(const Distribution& distribution);

/// A number that is a list or a range is left for a setting of its own.
Distribution read_distribution(const Item& item, const Domain& domain, std::string_view key);

}  // namespace snapsweep
