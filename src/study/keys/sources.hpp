// All the text that a study is made from. A result file keeps it, so the file alone can repeat a run.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "src/base/origin.hpp"
#include "src/base/spool.hpp"

namespace snapsweep {

struct NamedText {
  std::string name;
  Spool text;

  /// With the name of a workbook's sheet, if the user left the choice open.
  Origin origin() const;
};

struct Sources {
  NamedText study;
  std::vector<std::string> overrides;  ///< KEY=VALUE
  std::optional<NamedText> cases;
  std::string columns;            ///< KEY,KEY of the table of cases, in place of its header
  std::vector<NamedText> tables;  ///< under the names that the study gives them

  /// Keys whose values a caller supplies case by case, in place of the study's.
  std::vector<std::string> arguments;

  /// Where tables that are not yet in `tables` are looked for. Without it no file is read.
  std::optional<std::filesystem::path> folder;
  std::vector<std::filesystem::path> files_read;

  static Sources from_file(const std::filesystem::path& path);
  static Sources from_text(const std::string& text, const std::filesystem::path& folder);
  /// With more overrides.
  Sources with(const std::vector<std::string>& more) &&;
  void read_cases(const std::filesystem::path& path);
  void take_cases(const std::string& text);
  const NamedText& table(const std::string& name);
};

}  // namespace snapsweep
