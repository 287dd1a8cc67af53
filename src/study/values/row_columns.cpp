#include <algorithm>
#include <array>
#include <ranges>
#include <utility>

#include "src/base/words.hpp"
#include "src/study/values/read_rows.hpp"
#include "src/tables/headings.hpp"

namespace snapsweep {

namespace {

/// Without underscores, and the surest first.
constexpr auto usual_names = std::to_array<std::pair<std::string_view, std::string_view>>({
    {"id",
     "node nodeid nodeno nodenumber joint jointid point pointid vertex id key number no no. nr index n # unnamed:0"},
    {"x", "x xcoord coordx xcoordinate coordinatex posx globalx"},
    {"y", "y ycoord coordy ycoordinate coordinatey posy globaly"},
    {"z", "z zcoord coordz zcoordinate coordinatez posz globalz height elevation"},
    {"i",
     "i nodei inode jointi from fromnode nodefrom node1 n1 start startnode nodestart u source nodea end1 v1 p1 ni na "
     "a"},
    {"j", "j nodej jnode jointj to tonode nodeto node2 n2 end endnode nodeend v target nodeb end2 v2 p2 nj nb b"},
    {"a", "a node1 n1 v1 p1 i"},
    {"b", "b node2 n2 v2 p2 j"},
    {"c", "c node3 n3 v3 p3 k"},
    {"d", "d node4 n4 v4 p4 l"},
    {"area", "area"},
    {"prestress", "prestress pretension"},
    {"rest_length", "restlength unstressedlength"},
    {"force_density", "forcedensity q"},
});

std::string plain_name(std::string_view heading) {
  std::string name = heading == "#" ? "#" : folded(without_unit(heading));
  std::erase(name, '_');
  return name;
}

Places places_of(std::string_view columns, const std::vector<std::string>& headings) {
  Places places;
  for (const std::string& column : split(columns, ' ')) {
    std::optional<std::size_t>& place = places.emplace_back();
    for (const std::string& name :
         split(std::ranges::find(usual_names, column, &decltype(usual_names)::value_type::first)->second, ' ')) {
      if (const auto heading = std::ranges::find(headings, name, plain_name); !place && heading != headings.end()) {
        place = heading - headings.begin();
      }
    }
  }
  return places;
}

bool has(const Places& places, std::size_t column) { return std::ranges::count(places, column) > 0; }

bool only_labels_rows(const std::string& heading) {
  return heading.empty() || is_for_people(heading) || is_for_counting(heading) ||
         std::ranges::count(split("element elem member edge bar cable face elementid memberid", ' '),
                            plain_name(heading)) > 0;
}

}  // namespace

std::size_t count_named(const std::vector<std::string>& headings, const Domain& domain) {
  const auto count = [&headings](std::string_view columns) {
    return std::ranges::count(places_of(columns, headings), true, &Places::value_type::has_value);
  };
  return static_cast<std::size_t>(count(domain.words) + count(domain.own_columns));
}

RowColumns find_row_columns(const std::vector<std::string>& headings, const Domain& domain, std::string_view key,
                            const Origin& origin) {
  const std::vector<std::string> names = domain.word_list();
  RowColumns found{places_of(domain.words, headings), places_of(domain.own_columns, headings)};
  const bool has_ids = names.front() == "id";
  if (has_ids && !found.wanted[0] && headings[0].empty()) {
    found.wanted[0] = 0;  // the index of a data frame
  }
  std::vector<std::size_t> free;  // the columns that could be taken by their places
  for (std::size_t column = 0; column < headings.size(); ++column) {
    const std::string name = plain_name(headings[column]);
    const bool is_used = has(found.wanted, column) || has(found.own, column);
    if (is_used && std::ranges::count(headings, name, plain_name) > 1 && !name.empty()) {
      origin.refuse(key, fmt::format("the table has the column {} twice", in_quotes(headings[column])));
    }
    if (has(found.wanted, column) || (!is_used && !only_labels_rows(headings[column]))) {
      free.push_back(column);
    }
  }
  const auto is_in_place = [&](std::size_t index) {
    return !found.wanted[index] || (index < free.size() && found.wanted[index] == free[index]);
  };
  if (free.size() <= names.size() && std::ranges::all_of(std::views::iota(std::size_t{0}, names.size()), is_in_place)) {
    for (std::size_t index = 0; index < free.size(); ++index) {
      if (!std::exchange(found.wanted[index], free[index])) {
        found.notes.push_back(origin.say(key, fmt::format("the column {} is taken for {}, by its place",
                                                          in_quotes(headings[free[index]]), names[index])));
      }
    }
  }
  const bool last_may_lack = has_ids || domain.ragged;
  for (std::size_t index = has_ids ? 1 : 0; index + (last_may_lack ? 1 : 0) < names.size(); ++index) {
    if (!found.wanted[index]) {
      origin.refuse(key, fmt::format("no column is headed {}. The table needs {}", names[index], listed(names, "and")));
    }
  }
  found.wanted.resize(names.size() - (found.wanted.back() ? 0 : 1));
  if (!found.wanted[0]) {
    found.notes.push_back(origin.say(key, "no column is headed id, so the rows count from 1"));
  }
  for (const std::size_t column : free) {
    if (!has(found.wanted, column)) {
      found.notes.push_back(origin.say(key, fmt::format("the column {} is not used", in_quotes(headings[column]))));
    }
  }
  if (std::ranges::none_of(found.own, &Places::value_type::has_value)) {
    found.own.clear();
  }
  return found;
}

}  // namespace snapsweep
