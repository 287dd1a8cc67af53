#include "src/study/sources.hpp"

#include <algorithm>

#include "src/study/text_file.hpp"

namespace snapsweep {

namespace {

constexpr std::size_t largest_study_mebibytes = 16;
constexpr std::size_t largest_table_mebibytes = 1024;

}  // namespace

Sources Sources::from_file(const std::filesystem::path& path) {
  Sources sources;
  sources.study = {path.string(), read_text(path, largest_study_mebibytes)};
  sources.folder = path.parent_path();
  sources.files_read.push_back(path);
  return sources;
}

Sources Sources::from_text(const std::string& text, const std::filesystem::path& folder) {
  const Origin origin = Origin::of("study");
  require_at_most(largest_study_mebibytes, text.size(), origin);
  Sources sources;
  sources.study = {*origin.file, decode_text(text, origin)};
  sources.folder = folder;
  return sources;
}

void Sources::read_cases(const std::filesystem::path& path) {
  cases = {path.string(), read_text(path, largest_table_mebibytes)};
  files_read.push_back(path);
}

const NamedText& Sources::table(const std::string& name) {
  if (const auto known = std::ranges::find(tables, name, &NamedText::name); known != tables.end()) {
    return *known;
  }
  if (!folder) {
    Origin::of(name).refuse("", "this table is not among those stored with the study");
  }
  std::string portable = name;
  std::ranges::replace(portable, '\\', '/');
  const std::filesystem::path path = *folder / portable;
  tables.push_back({name, read_text(path, largest_table_mebibytes)});
  files_read.push_back(path);
  return tables.back();
}

}  // namespace snapsweep
