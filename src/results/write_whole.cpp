#include "src/results/write_whole.hpp"

#include <unistd.h>

#include <fstream>

namespace snapsweep {

namespace {

void refuse_if_needed(const std::filesystem::path& path, const ResultFile& source) {
  const Sources sources = source.sources();
  std::vector<std::string> inputs{sources.study.name, sources.cases ? sources.cases->name : ""};
  for (const NamedText& table : sources.tables) {
    inputs.push_back(table.name);
    inputs.push_back(std::filesystem::path(sources.study.name).parent_path() / table.name);
  }
  std::error_code ignored;
  const auto is_it = [&](const std::string& name) {
    return std::filesystem::equivalent(name.substr(0, name.find('#')), path, ignored);
  };
  if (ResultFile::is_hdf5(path) || std::ranges::any_of(inputs, is_it)) {
    Origin::of(path.string()).refuse("", "is a result file, or an input of this study. Give another name");
  }
}

}  // namespace

void write_whole(const std::filesystem::path& path, const ResultFile& source,
                 const std::function<void(const std::filesystem::path&)>& write) {
  std::error_code error;
  if (std::filesystem::exists(path, error) && !std::filesystem::is_regular_file(path, error)) {
    Origin::of(path.string()).refuse("", "is not a plain file");
  }
  if (std::filesystem::exists(path, error)) {
    refuse_if_needed(path, source);
  }
  const std::filesystem::path draft = fmt::format("{}.{}.part", path.string(), getpid());
  if (!std::ofstream(draft)) {
    Origin::of(path.string()).refuse("", "cannot be written. Is its folder there, and yours to write in?");
  }
  try {
    write(draft);
    std::filesystem::rename(draft, path);
  } catch (...) {
    std::filesystem::remove(draft, error);
    throw;
  }
}

void write_whole_text(const std::filesystem::path& path, const ResultFile& source,
                      const std::function<void(std::ostream&)>& write) {
  write_whole(path, source, [&](const std::filesystem::path& draft) {
    std::ofstream out(draft, std::ios::binary);
    write(out);
    if (!out.flush()) {
      throw MachineError(path.string() + ": cannot be written. The disk may be full");
    }
  });
}

}  // namespace snapsweep
