#include "src/study/sections/catalogue.hpp"

#include <algorithm>
#include <cmath>

#include "src/base/words.hpp"
#include "src/study/sections/rolled_sections.hpp"
#include "src/study/values/read_value.hpp"
#include "src/tables/headings.hpp"
#include "src/tables/number_columns.hpp"

namespace snapsweep {

namespace {

constexpr double inch = 25.4;
constexpr std::size_t most_own_sections = 1000;

/// The form in which names are compared: HE 200 B is heb200, and W14×90 is w14x90.
std::string spelling_of(std::string_view name) {
  std::string text = folded(name);
  std::erase(text, '_');
  std::ranges::replace(text, ',', '.');
  for (std::size_t at = text.find("\u00d7"); at != std::string::npos; at = text.find("\u00d7")) {
    text.replace(at, 2, "x");
  }
  const std::size_t after_size = text.find_first_not_of("0123456789*", 2);
  if (text.starts_with("he") && after_size > 2 && after_size + 1 == text.size()) {
    std::rotate(text.begin() + 2, text.end() - 1, text.end());
  }
  return text;
}

std::string series_of(const std::string& spelling) { return spelling.substr(0, spelling.find_first_of("0123456789")); }

std::vector<double> sizes_in(const std::string& spelling) {
  return mapped(split(spelling.substr(series_of(spelling).size()), 'x'),
                [](const std::string& part) { return parse_number(part).value_or(not_given); });
}

}  // namespace

Catalogue::Catalogue(const Setting* units, const Setting* own, const Domain& shapes) : shapes_(shapes) {
  constexpr std::array millimetres{1.0, 10.0, 1000.0, inch};
  per_millimetre_ = units != nullptr ? 1 / millimetres.at(static_cast<std::size_t>(units->at(0))) : not_given;
  if (own != nullptr) {
    add_own(*own);
  }
  own_count_ = sections_.size();
  const auto add = [this](std::span<const RolledSection> series, double unit) {
    for (const auto& [name, depth, width, web, flange, fillet] : series) {
      sections_.push_back({std::string(name),
                           {shape_of("i"), unit * depth, unit * width, unit * web, unit * flange, not_given,
                            unit * fillet, 0, not_given, not_given}});
    }
  };
  add(european_sections, per_millimetre_);
  add(american_sections, per_millimetre_ * inch);
}

double Catalogue::shape_of(std::string_view word) const {
  const std::vector<std::string> words = shapes_.word_list();
  return static_cast<double>(std::ranges::find(words, word) - words.begin());
}

void Catalogue::add_own(const Setting& own) {
  const NamedText file = own.file.value_or(NamedText());
  const CsvTable table(file.text, file.origin());
  CsvRows rows = table.rows();
  std::vector<std::string> headings;
  const auto column_of = [&headings](std::string_view key) {
    return static_cast<std::size_t>(std::ranges::find(headings, key) - headings.begin());
  };
  while (column_of("name") == headings.size() || column_of("shape") == headings.size()) {  // past any title
    const std::optional<CsvRow> header = rows.next();
    if (!header) {
      file.origin().refuse(own.key, "needs a header with name, shape, and the keys of the sizes, such as width");
    }
    headings = headings_of(*header, table.separator(), 0);
    for (std::string& heading : headings) {
      heading = folded(without_unit(heading));
      heading.erase(0, heading.starts_with("section.") ? 8 : 0);
    }
  }
  const std::vector<std::size_t> columns = mapped(std::span(section_keys).subspan(1), column_of);
  NumberColumns numbers(table, rows, columns);
  while (const std::optional<CsvRow> row = rows.next()) {
    const Origin origin = table.origin_of(*row);
    const auto cell = [&](std::size_t column) {
      return Item{.kind = Item::Kind::text, .origin = origin, .text = std::string(row->cell(column))};
    };
    NamedSection section{cell(column_of("name")).text, {read_single(cell(column_of("shape")), shapes_, "shape")}};
    const auto is_same = [&section](const NamedSection& other) {
      return spelling_of(other.name) == spelling_of(section.name);
    };
    if (section.name.empty() || sections_.size() == most_own_sections || std::ranges::any_of(sections_, is_same) ||
        row->cells.size() > headings.size()) {
      origin.refuse(own.key,
                    fmt::format("each of up to {} rows needs a name of its own, and no more cells than the header",
                                most_own_sections));
    }
    for (std::size_t key = 1; key < section_keys.size(); ++key) {
      const std::size_t column = columns[key - 1];
      const bool is_radius = section_keys.at(key) == "fillet" || section_keys.at(key) == "corner";
      Item size = cell(column);
      if (const std::optional<double> number = size.text.empty() ? std::nullopt : numbers.read(*row, column, own.key)) {
        size = {.kind = Item::Kind::number, .origin = origin, .number = *number, .text = size.text};
      }
      const double without = is_radius ? 0 : not_given;
      section.values.at(key) = size.text.empty() ? without : read_single(size, not_negative, section_keys.at(key));
    }
    sections_.push_back(std::move(section));
  }
}

/// The corners are those of hot-finished sections in EN 10210.
std::optional<NamedSection> Catalogue::hollow(const std::string& name, const Setting& setting) const {
  const std::string series = series_of(spelling_of(name));
  if (series != "chs" && series != "shs" && series != "rhs") {
    return std::nullopt;
  }
  std::vector<double> sizes = sizes_in(spelling_of(name));
  const std::size_t count = sizes.size();
  const bool is_complete =
      series == "shs" ? count == 2 || (count == 3 && sizes[0] == sizes[1]) : count == (series == "chs" ? 2 : 3);
  if (!is_complete || !std::ranges::all_of(sizes, [](double size) { return positive.holds(size); })) {
    setting.refuse(in_quotes(name) + " needs its sizes in millimetres, as in CHS 219.1x8, SHS 100x5 or RHS 200x100x8");
  }
  std::ranges::for_each(sizes, [this](double& size) { size *= per_millimetre_; });
  const double wall = sizes.back();
  if (series == "chs") {
    return NamedSection{
        name, {shape_of("tube"), sizes[0], not_given, not_given, not_given, wall, 0, 0, not_given, not_given}};
  }
  return NamedSection{name,
                      {shape_of("box"), sizes[0], sizes[count - 2], not_given, not_given, wall, wall, 1.5 * wall,
                       not_given, not_given}};
}

std::vector<NamedSection> Catalogue::find(const std::string& name, const Setting& setting) const {
  const std::string spelling = spelling_of(name);
  const bool is_series = spelling.ends_with('*');
  const auto matches = [&](const NamedSection& section) {
    const std::string other = spelling_of(section.name);
    return is_series ? other.starts_with(spelling.substr(0, spelling.size() - 1)) : other == spelling;
  };
  std::vector<NamedSection> found;
  std::ranges::copy_if(std::span(sections_).first(own_count_), std::back_inserter(found), matches);
  if (!found.empty()) {
    return found;
  }
  std::ranges::copy_if(sections_, std::back_inserter(found), matches);
  if (const std::optional<NamedSection> tube = hollow(name, setting)) {
    found.push_back(*tube);
  }
  if (found.empty()) {
    refuse(name, setting);
  }
  if (std::isnan(per_millimetre_)) {
    setting.refuse(in_quotes(name) +
                   R"( needs the study's unit of length. Give units.length = "mm", "cm", "m" or "in")");
  }
  return found;
}

/// Within a series, the nearest is that by its sizes. Otherwise it is that by its letters.
void Catalogue::refuse(const std::string& name, const Setting& setting) const {
  const std::string spelling = spelling_of(name);
  const std::vector<double> wanted = sizes_in(spelling);
  std::vector<std::pair<std::size_t, std::string>> candidates;
  for (const NamedSection& section : sections_) {
    const std::string other = spelling_of(section.name);
    const std::vector<double> sizes = sizes_in(other);
    double distance = 0;
    for (std::size_t index = 0; index < std::min(sizes.size(), wanted.size()); ++index) {
      distance = (10 * distance) + std::fmin(std::abs(std::log(sizes[index] / wanted[index])), 10);
    }
    if (series_of(other) == series_of(spelling) && sizes.size() == wanted.size()) {
      candidates.emplace_back(static_cast<std::size_t>(1e6 * distance), section.name);
    } else if (sizes == wanted && (std::ranges::is_permutation(other, spelling) || slip_between(spelling, other))) {
      candidates.emplace_back(std::ranges::is_permutation(other, spelling) ? 0 : 1, section.name);
    }
  }
  setting.refuse(fmt::format("there is no section {}.{} The series are IPE, HEA, HEB, HEM, W, CHS, SHS and RHS{}",
                             in_quotes(name), suggestion_among(std::move(candidates)),
                             own_count_ > 0 ? ", besides the study's own catalogue" : ""));
}

}  // namespace snapsweep
