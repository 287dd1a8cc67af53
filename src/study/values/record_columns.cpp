#include "src/study/values/record_columns.hpp"

#include <algorithm>

#include "src/base/words.hpp"
#include "src/study/values/read_value.hpp"
#include "src/tables/headings.hpp"

namespace snapsweep {

namespace {

struct Role {
  std::string_view name;
  std::string_view own_words;    ///< any of which a heading holds
  std::string_view own_letters;  ///< one of which it is
  std::string_view raw_words;    ///< of what the machine measures in its place
};

constexpr std::array roles{
    Role{
        "strain", "strain dehnung epsilon ε deformation déformation deformazione", "e eps",
        "extension extensometer elongation displacement travel stroke crosshead position verlängerung weg allongement"},
    Role{"stress", "stress spannung sigma σ contrainte esfuerzo sforzo", "s sig", "force load kraft last charge"},
};

constexpr std::array path_roles{
    Role{"deflection", "deflection displacement durchbiegung verschiebung flèche déplacement lvdt", "w u d δ",
         "extension elongation travel stroke crosshead position weg"},
    Role{"load", "load force kraft last charge", "p f q", "pressure"},
};

const std::array<Role, 2>& roles_of(const RecordKeys& keys) { return keys.is_of_path() ? path_roles : roles; }

bool holds_any(std::string_view text, std::string_view words) {
  const std::string plain = folded(text);
  return std::ranges::any_of(split(words, ' '),
                             [&plain](const std::string& word) { return plain.find(word) != std::string::npos; });
}

/// What follows the name.
std::string unit_of(std::string_view heading) {
  const std::size_t start = heading.find_first_of("([/");
  std::string unit = start == std::string_view::npos ? "" : folded(heading.substr(start + 1));
  std::erase_if(unit, [](char letter) { return std::string_view("()[]_").find(letter) != std::string_view::npos; });
  return unit;
}

bool is_unit_among(std::string_view heading, std::string_view units) {
  return std::ranges::count(split(units, ' '), unit_of(heading)) > 0;
}

double strain_factor(std::string_view heading) {
  if (holds_any(heading, "microstrain µε με µm/m μm/m um/m µstrain μstrain ustrain µin/in") &&
      !holds_any(heading, "m/mm")) {
    return 1e-6;
  }
  if (holds_any(heading, "‰ per_mille millistrain") || is_unit_among(heading, "mm/m µm/mm μm/mm um/mm")) {
    return 1e-3;
  }
  return holds_any(heading, "% percent per_cent pct prozent") ? 0.01 : 1;
}

/// The higher, the surer. An extension in per cent is a strain.
int fitness(std::string_view heading, const Role& role) {
  const std::string name = folded(without_unit(heading));
  if (name == role.name) {
    return 4;
  }
  if (holds_any(name, "rate geschwindigkeit")) {
    return 0;
  }
  if (holds_any(name, role.own_words) || std::ranges::count(split(role.own_letters, ' '), name) > 0) {
    return 3;
  }
  const bool has_own_unit =
      role.name == "strain"
          ? strain_factor(heading) != 1 || is_unit_among(heading, "mm/mm m/m in/in")
          : role.name == "stress" && is_unit_among(heading, "pa kpa mpa gpa psi ksi n/mm2 n/mm² n/mm^2");
  if (has_own_unit) {
    return 2;
  }
  return holds_any(name, role.raw_words) ? 1 : 0;
}

std::string all_listed(const Headings& headings) {
  std::vector<std::string> names;
  for (const std::string& heading : headings) {
    names.push_back(heading.empty() ? std::to_string(names.size() + 1) : in_quotes(heading));
  }
  return listed(names, "and");
}

const std::vector<Item>& pair_of(const Setting& setting, std::string_view what, const RecordKeys& keys) {
  if (setting.item.kind != Item::Kind::list || setting.item.items.size() != 2) {
    setting.refuse(fmt::format("must be a list of two {}: the {}'s and the {}'s", what, keys.name(0), keys.name(1)));
  }
  return setting.item.items;
}

std::size_t given_column(const Item& item, const Headings& headings, const Setting& columns) {
  if (item.kind != Item::Kind::text) {
    return static_cast<std::size_t>(read_single(item, whole(1, static_cast<double>(headings.size())), columns.key)) - 1;
  }
  const auto is_it = [name = folded(item.text)](const std::string& heading) {
    const std::string whole = folded(heading);
    return folded(without_unit(heading)) == name || whole == name || whole.starts_with(name + "_(") ||
           whole.starts_with(name + "_[");
  };
  const auto count = std::ranges::count_if(headings, is_it);
  if (count != 1) {
    columns.refuse(fmt::format("{} names {} of the columns, which are {}. Give one's name, or its number from 1",
                               in_quotes(item.text), count == 0 ? "none" : "more than one", all_listed(headings)));
  }
  return static_cast<std::size_t>(std::ranges::find_if(headings, is_it) - headings.begin());
}

std::array<std::size_t, 2> guessed_columns(const Headings& headings, const RecordKeys& keys, const Origin& origin) {
  std::array<std::vector<std::size_t>, 2> best;
  for (std::size_t role = 0; role < roles.size(); ++role) {
    int highest = 1;
    for (std::size_t column = 0; column < headings.size(); ++column) {
      const int own = fitness(headings[column], roles_of(keys).at(role));
      if (own > highest) {
        best.at(role).clear();
        highest = own;
      }
      if (own == highest) {
        best.at(role).push_back(column);
      }
    }
  }
  // Of two columns, one that is known settles the other.
  if (headings.size() == 2 && best[0].size() < 2 && best[1].size() < 2 && (best[0].empty() || best[1].empty())) {
    const bool swapped = best[0] == std::vector<std::size_t>{1} || best[1] == std::vector<std::size_t>{0};
    return swapped ? std::array<std::size_t, 2>{1, 0} : std::array<std::size_t, 2>{0, 1};
  }
  if (best[0].size() != 1 || best[1].size() != 1 || best[0] == best[1]) {
    origin.refuse(keys.record.key, fmt::format("it is not clear which of the columns {} hold the {} and the {}. "
                                               "Give {}_columns, by name or by number from 1",
                                               all_listed(headings), keys.name(0), keys.name(1), keys.record.key));
  }
  return {best[0][0], best[1][0]};
}

bool is_raw(std::string_view heading, const Role& role) {
  const bool has_raw_unit =
      is_unit_among(heading, role.name == "strain" ? "m mm cm in µm μm um" : "n kn mn kgf lbf lb kip kips");
  return has_raw_unit || fitness(heading, role) == 1;
}

}  // namespace

bool names_a_channel(std::string_view heading) {
  return fitness(heading, roles[0]) + fitness(heading, roles[1]) > 0 || holds_any(heading, "deflection");
}

RecordColumns find_record_columns(const Headings& headings, const RecordKeys& keys, const Origin& origin) {
  RecordColumns found{};
  for (std::size_t role = 0; role < roles.size(); ++role) {
    found.places.at(role) =
        keys.columns == nullptr
            ? guessed_columns(headings, keys, origin).at(role)
            : given_column(pair_of(*keys.columns, "names or numbers", keys)[role], headings, *keys.columns);
    const std::string& heading = headings[found.places.at(role)];
    if (keys.scale != nullptr) {
      found.scales.at(role) = read_single(pair_of(*keys.scale, "factors", keys)[role], any_number, keys.scale->key);
    } else if (keys.is_of_path()) {
      found.scales.at(role) = 1;
    } else if (is_raw(heading, roles.at(role))) {
      origin.refuse(keys.record.key, fmt::format("the column {} is not a {}. Give {}_scale, the factors that make a "
                                                 "strain and a stress of the two columns: [1 / gauge length, 1 / area]",
                                                 in_quotes(heading), roles.at(role).name, keys.record.key));
    } else {
      found.scales.at(role) = role == 0 ? strain_factor(heading) : 1;
    }
  }
  if (keys.columns != nullptr && found.places[0] == found.places[1]) {
    keys.columns->refuse("must be two different columns");
  }
  if (keys.scale != nullptr && (found.scales[0] == 0 || found.scales[1] == 0)) {
    keys.scale->refuse("a factor must not be 0");
  }
  found.is_plastic = holds_any(headings[found.places[0]], "plastic plastisch");
  return found;
}

}  // namespace snapsweep
