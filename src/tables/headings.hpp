// What the rows above a table's numbers say.
#pragma once

#include "src/tables/csv.hpp"

namespace snapsweep {

/// Whether a column holds names or remarks.
bool is_for_people(std::string_view heading);

/// Whether a column only numbers its rows, as those of pandas, R and Dakota do.
bool is_for_counting(std::string_view heading);

/// "Stress (MPa)" and "#Stress / MPa" both give "Stress".
std::string_view without_unit(std::string_view heading);

/// Such as mm, kN/m^2, - or anything in brackets.
bool is_unit(std::string_view cell);

/// The cells of a header. Where spaces set cells apart, a unit in brackets stays with its name, and so do
/// the words of one name if that makes `columns` of them.
std::vector<std::string> headings_of(const CsvRow& header, char separator, std::size_t columns);

}  // namespace snapsweep
