#include "src/study/keys/document.hpp"

#include <toml++/toml.h>

#include <algorithm>

#include "src/base/words.hpp"

namespace snapsweep {

namespace {

constexpr int deepest_nesting = 32;

[[noreturn]] void refuse_nesting(const Origin& origin) {
  origin.refuse("", fmt::format("tables and lists are nested deeper than the limit of {}", deepest_nesting));
}

/// The last character of the string or comment that starts at `at`.
std::size_t end_of_literal(std::string_view text, std::size_t at) {
  const char opener = text[at];
  const std::string triple(3, opener);
  const bool multiline = opener != '#' && text.substr(at).starts_with(triple);
  for (at += multiline ? 3 : 1; at < text.size(); ++at) {
    if (opener == '"' && text[at] == '\\') {
      ++at;
    } else if (multiline && text.substr(at).starts_with(triple)) {
      return std::min(text.find_first_not_of(opener, at), text.size()) - 1;
    } else if (!multiline && text[at] == '\n') {
      return at - 1;
    } else if (!multiline && opener != '#' && text[at] == opener) {
      return at;
    }
  }
  return text.size();
}

/// The parser recurses through dotted keys without a limit, so depth is checked before it runs.
void check_nesting(std::string_view text, const Origin& origin) {
  int brackets = 0;
  int dots = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const char letter = text[at];
    if (letter == '"' || letter == '\'' || letter == '#') {
      at = end_of_literal(text, at);
    } else if (letter == '.') {
      ++dots;
    } else if (std::string_view("[]{}=,\n").find(letter) != std::string_view::npos) {
      brackets += letter == '[' || letter == '{' ? 1 : 0;
      brackets -= letter == ']' || letter == '}' ? 1 : 0;
      dots = 0;
    }
    if (brackets > deepest_nesting || dots > deepest_nesting) {
      refuse_nesting(origin.at(1 + static_cast<int>(std::ranges::count(text.substr(0, at), '\n'))));
    }
  }
}

Item convert(const toml::node& node, const Origin& file, int depth) {
  Item item;
  item.origin = file.at(static_cast<int>(node.source().begin.line));
  item.column = static_cast<int>(node.source().begin.column);
  if (depth > deepest_nesting) {
    refuse_nesting(item.origin);
  }
  if (const toml::table* table = node.as_table()) {
    for (const auto& [key, value] : *table) {
      item.items.push_back(convert(value, file, depth + 1));
      item.items.back().name = trimmed(key.str());
    }
    std::ranges::stable_sort(item.items, {},
                             [](const Item& entry) { return std::pair(entry.origin.line, entry.column); });
  } else if (const toml::array* array = node.as_array()) {
    item.kind = Item::Kind::list;
    for (const toml::node& element : *array) {
      item.items.push_back(convert(element, file, depth + 1));
    }
  } else if (node.is_number()) {
    item.kind = Item::Kind::number;
    item.number = node.is_integer() ? static_cast<double>(node.as_integer()->get()) : node.as_floating_point()->get();
  } else if (node.is_boolean()) {
    item.kind = Item::Kind::text;
    item.text = node.as_boolean()->get() ? "true" : "false";
  } else if (node.is_string()) {
    item.kind = Item::Kind::text;
    item.text = node.as_string()->get();
  } else {
    item.origin.refuse("", "a study has no use for a date or a time");
  }
  return item;
}

std::string advice_on(std::string_view line) {
  if (line.find("\u201c") != std::string_view::npos || line.find("\u201d") != std::string_view::npos) {
    return ". Use straight quotation marks";
  }
  if (line.find("\u00a0") != std::string_view::npos) {
    return ". The line holds a no-break space: type it again";
  }
  return ". Words need quotation marks, decimals a point, and lists square brackets";
}

}  // namespace

const Item* Item::find(std::string_view key) const {
  const auto entry = std::ranges::find(items, key, [](const Item& item) { return folded(item.name); });
  return kind != Kind::table || entry == items.end() ? nullptr : &*entry;
}

std::string Item::describe() const {
  if (kind == Kind::number) {
    return fmt::format("{}", number);
  }
  if (kind == Kind::text) {
    return in_quotes(text);
  }
  return kind == Kind::list ? "a list" : "a table";
}

void Item::allow_only(std::string_view key, std::string_view allowed) const {
  const std::vector<std::string> names = split(allowed, ' ');
  for (const Item& entry : items) {
    const std::string entry_name = folded(entry.name);
    if (std::ranges::find(names, entry_name) == names.end()) {
      entry.origin.refuse(key, fmt::format("unknown key {}.{} Allowed here: {}", in_quotes(entry.name),
                                           suggestion_for(entry_name, names), listed(names, "and")));
    }
    if (find(entry_name) != &entry) {
      entry.origin.refuse(key, entry_name + " is given twice");
    }
  }
}

Item parse_document(std::string_view text, const Origin& origin) {
  check_nesting(text, origin);
  try {
    return convert(toml::parse(text), origin, 0);
  } catch (const toml::parse_error& error) {
    const std::size_t number = error.source().begin.line;
    const std::vector<std::string> lines = split(text, '\n');
    const std::string_view line = number >= 1 && number <= lines.size() ? trimmed(lines[number - 1]) : "";
    origin.at(static_cast<int>(number))
        .refuse("", fmt::format("{} is not valid TOML ({}){}", in_quotes(line), error.description(), advice_on(line)));
  }
}

Item parse_value(std::string_view text, const Origin& origin) {
  text = trimmed(text);
  Item item;
  item.origin = origin;
  if (const std::optional<double> number = parse_number(text)) {
    item.kind = Item::Kind::number;
    item.number = *number;
  } else if (text.find_first_of("[{\"'") != 0) {
    item.kind = Item::Kind::text;
    item.text = text;
  } else {
    const Item document = parse_document("value = " + std::string(text), origin);
    if (document.items.size() != 1) {
      origin.refuse("", in_quotes(text) + " is more than one value");
    }
    item = document.items.front();
  }
  return item;
}

}  // namespace snapsweep
