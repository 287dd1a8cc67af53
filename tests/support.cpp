#include "tests/support.hpp"

#include <unistd.h>

#include <fstream>
#include <sstream>

namespace snapsweep::test {

std::filesystem::path scratch_path(const std::string& suffix) {
  static const auto folder = [] {
    const auto remove = [](std::filesystem::path* path) {
      std::error_code ignored;
      std::filesystem::remove_all(*path, ignored);
    };
    static std::filesystem::path path =
        std::filesystem::temp_directory_path() / fmt::format("snapsweep-tests-{}", getpid());
    std::filesystem::create_directory(path);
    return std::shared_ptr<std::filesystem::path>(&path, remove);
  }();
  static int count = 0;
  return *folder / (std::to_string(++count) + suffix);
}

std::filesystem::path write_file(const std::string& text, const std::string& suffix) {
  std::filesystem::path path = scratch_path(suffix);
  std::ofstream(path, std::ios::binary) << text;
  return path;
}

std::filesystem::path project_file(const std::string& name) { return std::filesystem::path(SNAPSWEEP_ROOT) / name; }

std::string table_for(const std::string& key, const std::string& text) {
  return fmt::format("{}='{}'", key, write_file(text).string());
}

RunOptions run_options() {
  const char* backend = std::getenv("SNAPSWEEP_TEST_BACKEND");  // NOLINT(concurrency-mt-unsafe)
  return {.output = scratch_path(), .compute = {.backend = backend != nullptr ? backend : "cpu"}};
}

std::string Answers::word(const std::string& name, std::size_t row) const {
  return words(name.find('/') == std::string::npos ? "results/" + name : name)
      .at(static_cast<std::size_t>((*this)(name, row)));
}

std::string Answers::csv(const std::string& table) const {
  std::ostringstream text;
  export_csv(table, text);
  return text.str();
}

double Answers::load_at(double deflection) const {
  const Numbers along = values("paths/deflection");
  const Numbers loads = values("paths/load");
  std::size_t next = 1;
  while (along.at(next) < deflection * (1 - 1e-6)) {
    ++next;
  }
  return std::lerp(loads[next - 1], loads[next], (deflection - along[next - 1]) / (along[next] - along[next - 1]));
}

Answers solve(const std::string& study, const Overrides& overrides, const RunOptions& options) {
  return {run(Study::parse(study, ".", {.overrides = overrides}), options)};
}

Answers solve_example(const std::string& name, const Overrides& overrides, const RunOptions& options) {
  return {run(Study::load(project_file("configs/" + name + ".toml"), {.overrides = overrides}), options)};
}

std::string refusal(const std::function<void()>& action) {
  try {
    action();
  } catch (const InputError& error) {
    return error.what();
  }
  return "accepted";
}

std::string refusal(const std::string& study, const Overrides& overrides) {
  return refusal([&] { Study::parse(study, ".", {.overrides = overrides}); });
}

std::string lines_of(const std::vector<std::string>& sentences) {
  std::string text;
  for (const std::string& sentence : sentences) {
    text += sentence + "\n";
  }
  return text;
}

std::string notes_of(const std::string& study, const Overrides& overrides) {
  return lines_of(Study::parse(study, ".", {.overrides = overrides}).notes());
}

}  // namespace snapsweep::test
