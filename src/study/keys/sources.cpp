#include "src/study/keys/sources.hpp"

#include <algorithm>

#include "src/files/text_file.hpp"

namespace snapsweep {

namespace {

constexpr std::size_t largest_study_mebibytes = 16;
constexpr std::size_t largest_table_mebibytes = 1024;

NamedText named(const std::string& name, const std::string& text, std::size_t mebibytes) {
  const Origin origin = Origin::of(name);
  require_at_most(mebibytes, text.size(), origin);
  return {name, decode_text(Spool(text), origin)};
}

Spool read_table(const std::filesystem::path& given, std::vector<std::filesystem::path>& files_read) {
  const FileName name(given);
  files_read.push_back(name.path);
  return text_of_file(read_bytes(name.path, largest_table_mebibytes), Origin::of(given.string()), name.sheet,
                      largest_table_mebibytes);
}

}  // namespace

Origin NamedText::origin() const {
  const std::string start = text.page(0);
  const std::string line = start.substr(0, start.find('\n'));
  return Origin::of(line.starts_with(sheet_opening) ? name + line.substr(sheet_opening.size()) : name);
}

Sources Sources::from_file(const std::filesystem::path& path) {
  Sources sources;
  sources.study = {path.string(), decode_text(read_bytes(path, largest_study_mebibytes), Origin::of(path.string()))};
  sources.folder = path.parent_path();
  sources.files_read.push_back(path);
  return sources;
}

Sources Sources::from_text(const std::string& text, const std::filesystem::path& folder) {
  Sources sources;
  sources.study = named("study", text, largest_study_mebibytes);
  sources.folder = folder;
  return sources;
}

Sources Sources::with(const std::vector<std::string>& more) && {
  overrides.insert(overrides.end(), more.begin(), more.end());
  return std::move(*this);
}

void Sources::read_cases(const std::filesystem::path& path) { cases = {path.string(), read_table(path, files_read)}; }

void Sources::take_cases(const std::string& text) { cases = named("cases", text, largest_table_mebibytes); }

const NamedText& Sources::table(const std::string& name) {
  if (const auto known = std::ranges::find(tables, name, &NamedText::name); known != tables.end()) {
    return *known;
  }
  if (!folder) {
    Origin::of(name).refuse("", "this table is not among those stored with the study");
  }
  std::string portable = name;
  std::ranges::replace(portable, '\\', '/');
  tables.push_back({name, read_table(*folder / portable, files_read)});
  return tables.back();
}

}  // namespace snapsweep
