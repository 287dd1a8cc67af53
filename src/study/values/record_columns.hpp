// Which columns of a record hold its strain and its stress, and in what units. The record of a path has its
// deflection and its load in their places.
#pragma once

#include <array>

#include "src/study/keys/setting.hpp"

namespace snapsweep {

/// A record's key with those that go with it, which may be null.
struct RecordKeys {
  const Setting& record;
  const Setting* columns;
  const Setting* scale;

  bool is_of_path() const { return record.parameter->domain.words == path_record.words; }
  /// Of the first column or of the second.
  std::string name(std::size_t role) const { return record.parameter->domain.word_list().at(role); }
};

/// One for each column: what the header and the units row say of it together. Empty where they say nothing.
using Headings = std::vector<std::string>;

struct RecordColumns {
  std::array<std::size_t, 2> places;  ///< of the strain and of the stress
  std::array<double, 2> scales;
  bool is_plastic;
};

/// Refuses headings that can be read in two ways, and names the key that settles it.
RecordColumns find_record_columns(const Headings& headings, const RecordKeys& keys, const Origin& origin);

/// Whether a heading could be that of a strain, a stress, an extension or a force.
bool names_a_channel(std::string_view heading);

}  // namespace snapsweep
