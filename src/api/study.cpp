#include "snapsweep/snapsweep.hpp"
#include "src/api/sources_of.hpp"
#include "src/base/words.hpp"
#include "src/driver/blueprint.hpp"
#include "src/results/file/output_file.hpp"

namespace snapsweep {

namespace {

std::shared_ptr<const Problem> problem_of(Sources sources, const StudyOptions& options) {
  if (!options.cases.empty() && !options.cases_text.empty()) {
    throw InputError("give the table of cases as a file or as text, and not both");
  }
  if (!options.cases.empty()) {
    sources.read_cases(options.cases);
  } else if (!options.cases_text.empty()) {
    sources.take_cases(options.cases_text);
  }
  if (!options.cases.empty() || !options.cases_text.empty()) {
    sources.columns = options.columns;
  } else if (!options.columns.empty()) {
    throw InputError("--columns: names the columns of a table of cases, and none is given");
  }
  return std::make_shared<const Problem>(std::move(sources).with(options.overrides));
}

std::string describe_axis(const Setting& axis) {
  const std::vector<std::string> words = axis.words();
  const auto shown = [&](std::int64_t index) {
    return words.empty() ? fmt::format("{:.6g}", axis.at(index)) : words[static_cast<std::size_t>(axis.at(index))];
  };
  constexpr std::int64_t most_listed = 6;
  std::string values = shown(0);
  for (std::int64_t index = 1; index < axis.count() && axis.count() <= most_listed; ++index) {
    values += ", " + shown(index);
  }
  values += axis.count() > most_listed ? " to " + shown(axis.count() - 1) : "";
  return fmt::format("  {:>8}  {}: {}\n", axis.count(), axis.key, values);
}

}  // namespace

Study Study::load(const std::filesystem::path& path, const StudyOptions& options) {
  return Study(problem_of(sources_of(path), options));
}

Study Study::parse(const std::string& text, const std::filesystem::path& folder, const StudyOptions& options) {
  return Study(problem_of(Sources::from_text(text, folder), options));
}

std::int64_t Study::case_count() const { return problem_->design().cases(); }

const std::vector<std::string>& Study::notes() const { return problem_->notes(); }

std::string Study::describe() const {
  const Design& design = problem_->design();
  const Sources& sources = problem_->settings().sources();
  std::string text = fmt::format("{}: {} {} {}\n", sources.study.name, design.cases(), problem_->settings().model(),
                                 design.cases() == 1 ? "case" : "cases");
  if (sources.cases) {
    text += fmt::format("  {:>8}  rows of {}\n", design.table_rows(), sources.cases->name);
  }
  for (const Setting* axis : design.axes()) {
    text += describe_axis(*axis);
  }
  const std::vector<std::string> random = mapped(design.random().settings(), &Setting::key);
  if (!random.empty()) {
    text += fmt::format("  {:>8}  {} of {}\n", design.samples(), design.sampled() ? "samples" : "at the medians",
                        listed(random, "and"));
  }
  for (const Setting* key : problem_->question().sought) {
    text += key->is_bounded()
                ? fmt::format("  {:>8}  {}: from {:.6g} to {:.6g}\n", "sought", key->key, key->at(0), key->at(1))
                : fmt::format("  {:>8}  {}: one of {}\n", "sought", key->key, key->count());
  }
  const Selection all({{0, design.cases()}});
  const CaseTable first = problem_->cases(all, {0, 1});
  if (!problem_->fault(first[0])) {
    for (const std::string& line : problem_->model().describe(first[0])) {
      text += line + "\n";
    }
  }
  for (const std::string& line : problem_->findings()) {
    text += line + "\n";
  }
  return text + fmt::format("The result takes about {}.\n", in_bytes(blueprint_of(*problem_, all, {}).bytes()));
}

}  // namespace snapsweep
