// Everything that a study says, with each value checked against its model's table of parameters.
#pragma once

#include <span>
#include <string>
#include <unordered_map>
#include <vector>

#include "src/study/keys/formula.hpp"
#include "src/study/keys/row_names.hpp"
#include "src/study/keys/sources.hpp"
#include "src/study/schema.hpp"

namespace snapsweep {

/// The values of one case. A parameter without a * has the slot of its row in the model's table.
using CaseValues = std::span<const double>;

class Settings {
public:
  Settings(Sources sources, std::span<const ModelKeys> models);

  const Sources& sources() const { return sources_; }
  std::string_view model() const { return model_.name; }
  const Schema& schema() const { return schema_; }

  /// None, unless the table of cases has a column of them.
  const RowNames& row_names() const { return row_names_; }

  /// In the order of the file.
  const std::vector<Setting>& all() const { return settings_; }
  const Setting* find(std::string_view key) const;

  /// The value of a parameter that cannot vary, or its default.
  double value(std::string_view key) const;
  /// The values that a word takes, or the extremes of a number, among the cases.
  std::vector<double> possible(std::string_view key) const;

  /// Takes effect if the study does not give `key`, which has no * in its pattern.
  void set_default(std::string_view key, double value);

  /// Where a case holds the value of `key`, or its default.
  std::size_t slot_of(std::string_view key) const;

  /// The user's names in a table such as "hinges" or "reliability.modes", in the order of the file.
  std::vector<std::string> names_in(std::string_view table) const;

  /// A case's values before those that vary are put in.
  const std::vector<double>& fixed_values() const { return fixed_values_; }

  /// Puts in the values that follow from the others.
  void derive(std::span<double> values) const;

  /// The key that a `name` of the formula stands for. `others` are the names besides that it could have meant.
  std::string key_in(const Formula& formula, const std::string& name,
                     const std::vector<std::string>& others = {}) const;

  /// Which of the tables target, optimise and fit the study has, or nothing.
  std::string search() const;

  /// Whether the study has the table, or a key in it.
  bool has_table(std::string_view table) const;

  /// The line of a key, or else of the nearest table that would hold it.
  Origin origin_of(std::string_view key) const;

  /// A copy that lacks the keys of a table, and whose cases have the same slots. It derives nothing.
  Settings without(std::string_view table) const;
  bool is_reduced() const { return is_reduced_; }

  bool mean_the_same_as(const Settings& other) const;

private:
  struct Derivation {
    std::size_t place;               ///< of its setting
    std::vector<std::size_t> slots;  ///< of its rule's keys
  };

  void read(const Item& item, Setting& setting);
  void collect(const Item& table, const std::string& prefix);
  void apply_override(const std::string& assignment);
  void override_key(const std::string& key, const Item& value, const Origin& origin);
  /// After settings have moved, or tables have come or gone.
  void index();
  void add_argument(const std::string& key);
  void add_sought(const std::string& table);
  void bound_sought(const std::string& table);
  void add_front();
  void name_sections();
  Setting take_combination(const std::vector<std::string>& names);
  void combine();
  /// Reads the settings that have formulas.
  void resolve();
  void add_varying_numbers(const Item& value, const Setting& owner);
  void check_distribution_numbers() const;
  void replace(Setting setting);
  void put(Setting setting);
  void assign_slots();
  std::size_t row_of(const Parameter* parameter) const;

  Sources sources_;
  Item document_;  ///< emptied once it is read
  ModelKeys model_;
  Schema schema_;
  std::vector<Setting> settings_;
  std::vector<std::pair<std::string, Origin>> tables_;
  std::unordered_map<std::string, std::size_t> places_;  ///< of the settings, by their folded keys
  std::unordered_map<std::string, Origin> table_origins_;
  std::size_t keys_ = 0;  ///< that the study's text has
  std::vector<double> fixed_values_;
  std::vector<Derivation> derivations_;  ///< each after those that it needs
  RowNames row_names_;
  bool is_reduced_ = false;
};

/// Whether some case of the study meets `condition`. `key` lends its names to the condition's stars.
bool may_hold(const Settings& settings, const Condition& condition, std::string_view key = {});

/// Refuses a study that lacks a key or says one thing twice. Returns a note for each key that has
/// no effect, which is no error, so that an override can switch a law or a shape.
std::vector<std::string> check_completeness(const Settings& settings);

}  // namespace snapsweep
