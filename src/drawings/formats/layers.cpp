#include "src/drawings/formats/layers.hpp"

#include <algorithm>

#include "src/base/words.hpp"
#include "src/files/dxf_text.hpp"

namespace snapsweep::drawings {

namespace {

/// Spaces, hyphens and underscores count as one another.
std::string loosely(const std::string& name) { return folded(caseless(name)); }

std::vector<std::string> names_in(const Setting& taker) {
  return mapped(taker.item.as_list(), [](const Item& item) {
    return item.kind == Item::Kind::number ? fmt::format("{}", item.number) : without_dxf_escapes(item.text);
  });
}

/// The takers of each layer that is named, by its caseless name. A name fits loosely only if none fits closely.
std::map<std::string, std::set<int>> claims_on(const std::set<std::string>& layers,
                                               const std::vector<const Setting*>& takers) {
  std::multimap<std::string, std::string> by_loose_name;
  for (const std::string& layer : layers) {
    by_loose_name.emplace(loosely(layer), caseless(layer));
  }
  std::map<std::string, std::set<int>> claims;
  for (int taker = 0; taker < std::ssize(takers); ++taker) {
    for (const std::string& name : takers[taker] == nullptr ? std::vector<std::string>() : names_in(*takers[taker])) {
      const auto [first, last] = by_loose_name.equal_range(loosely(name));
      if (first == last) {
        const std::vector<std::string> all(layers.begin(), layers.end());
        takers[taker]->refuse(fmt::format("no line or face is on {}. It must be {}", in_quotes(name), some_of(all)));
      }
      const auto fits_closely = [&name](const auto& layer) { return layer.second == caseless(name); };
      const bool has_close_fit = std::any_of(first, last, fits_closely);
      for (auto layer = first; layer != last; ++layer) {
        if (!has_close_fit || fits_closely(*layer)) {
          claims[layer->second].insert(taker);
        }
      }
    }
  }
  return claims;
}

}  // namespace

Layers::Layers(std::vector<const Setting*> takers) : takers_(std::move(takers)) {
  for (const Setting* taker : takers_) {
    for (const std::string& name : taker == nullptr ? std::vector<std::string>() : names_in(*taker)) {
      named_.insert(loosely(name));
    }
  }
}

int Layers::label_of(const std::vector<std::string>& names) {
  const auto [place, is_new] = label_numbers_.try_emplace(names, static_cast<int>(labels_.size()));
  if (is_new) {
    labels_.push_back(names);
  }
  return place->second;
}

void Layers::hide(const std::string& name) { hidden_.insert(caseless(name)); }

bool Layers::is_hidden(int label) const { return hidden_.contains(caseless(name_of(label))); }

bool Layers::is_named(const std::string& name) const { return named_.contains(loosely(name)); }

bool Layers::may_be_taken(int label) const {
  return takers_.empty() || std::ranges::count(takers_, nullptr) > 0 ||
         std::ranges::any_of(labels_[label], [this](const std::string& name) { return is_named(name); });
}

std::vector<std::vector<int>> Layers::share_out(std::vector<std::string>& notes) const {
  std::set<std::string> layers;
  for (const std::vector<std::string>& names : labels_) {
    layers.insert(names.begin(), names.end());
  }
  const std::map<std::string, std::set<int>> claims = claims_on(layers, takers_);
  std::set<std::string> remarks;
  std::vector<std::vector<int>> shares;
  for (const std::vector<std::string>& names : labels_) {
    const bool hidden = is_hidden(static_cast<int>(shares.size()));
    std::set<int> own;
    std::string deciding;
    for (const std::string& name : names) {
      const auto claim = claims.find(caseless(name));
      if (claim != claims.end() && own.empty()) {
        own = claim->second;
        deciding = name;
      } else if (claim != claims.end() && !std::ranges::includes(own, claim->second)) {
        const Setting& loser = *takers_[*claim->second.begin()];
        remarks.insert(
            loser.origin.say(loser.key, fmt::format("what is in both {} and {} goes to the group of the first alone",
                                                    in_quotes(deciding), in_quotes(name))));
      }
    }
    if (hidden && !own.empty()) {
      const Setting& taker = *takers_[*own.begin()];
      remarks.insert(taker.origin.say(
          taker.key,
          fmt::format("the layer {} is frozen or off, and is taken since it is named", in_quotes(deciding))));
    }
    for (int taker = 0; taker < std::ssize(takers_); ++taker) {
      if (takers_[taker] == nullptr && !hidden) {
        own.insert(taker);
      }
    }
    shares.emplace_back(own.begin(), own.end());
  }
  constexpr std::ptrdiff_t most_remarks = 10;
  std::ranges::copy_n(remarks.begin(), std::min(std::ssize(remarks), most_remarks), std::back_inserter(notes));
  return shares;
}

}  // namespace snapsweep::drawings
