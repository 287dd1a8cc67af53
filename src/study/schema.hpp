// The keys that a study of one model may use.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "src/study/keys/row_names.hpp"
#include "src/study/keys/setting.hpp"
#include "src/study/keys/sources.hpp"

namespace snapsweep {

struct ModelKeys {
  std::string_view name;
  ParameterTable parameters;
};

/// The parameters that every model has, such as those of [sampling] and [variables].
ParameterTable common_parameters();

class Schema {
public:
  explicit Schema(ParameterTable of_model);

  const std::vector<const Parameter*>& parameters() const { return parameters_; }
  const Parameter* find(std::string_view key) const;

  /// Whether longer keys start with `key`.
  bool is_table(std::string_view key) const;

  /// A setting without values. An unknown key is refused, with a likely one or else those that are allowed, and
  /// `advice`.
  Setting start_setting(std::string_view key, const Origin& origin, std::string_view advice = {}) const;

  /// `pattern` with the names that `key` has in place of its stars.
  static std::string with_names_of(std::string_view key, std::string_view pattern);

private:
  std::string suggest(std::string_view key) const;
  std::string describe_allowed(std::string_view key) const;

  std::vector<const Parameter*> parameters_;
};

/// A setting for each column of a table of cases. Its header holds dotted keys, unless `columns` names them, with a
/// minus for one to pass over.
std::vector<Setting> read_cases(const NamedText& file, const std::string& columns, const Schema& schema,
                                RowNames& names);

}  // namespace snapsweep
