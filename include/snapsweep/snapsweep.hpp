// Load a study, run it, read its results. Every function throws InputError or MachineError.
#pragma once

#include <cstdint>
#include <filesystem>
#include <iosfwd>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "snapsweep/errors.hpp"
#include "snapsweep/options.hpp"
#include "snapsweep/version.hpp"

namespace snapsweep {

class Problem;
class ResultFile;

/// The text of a study, and of the tables that it names.
class Study {
public:
  /// From a TOML file, or from a result file, which holds its study.
  static Study load(const std::filesystem::path& path, const StudyOptions& options = {});
  /// The tables that `text` names are looked for in `folder`.
  static Study parse(const std::string& text, const std::filesystem::path& folder = ".",
                     const StudyOptions& options = {});

  std::int64_t case_count() const;
  /// The cases, the axes and the size of the result.
  std::string describe() const;
  /// On keys that have no effect, and on inputs that are likely to be wrong.
  const std::vector<std::string>& notes() const;

  const Problem& problem() const { return *problem_; }

private:
  explicit Study(std::shared_ptr<const Problem> problem) : problem_(std::move(problem)) {}

  std::shared_ptr<const Problem> problem_;
};

/// A result file, which is read only as far as it is asked, or the results of a run that had no output.
class Results {
public:
  explicit Results(const std::filesystem::path& path);
  explicit Results(std::shared_ptr<const ResultFile> file) : file_(std::move(file)) {}

  std::int64_t case_count() const;
  /// Whether every case and estimate has its answer.
  bool complete() const;
  /// With the results that matter to this study, or with `all` of them.
  std::string summary(bool all = false) const;

  /// A dataset such as "results/critical_load" or "paths/load", row after row. NaN is no value, and
  /// a word is its place in words().
  std::vector<double> values(const std::string& dataset) const;
  std::vector<std::string> words(const std::string& dataset) const;

  /// `table` is one of those that `snapsweep export --table` takes, such as cases or paths.
  void export_csv(const std::string& table, std::ostream& out) const;
  /// A workbook if the name ends with .xlsx, and else CSV. Without `table`, those have every table and the cases.
  void export_file(const std::filesystem::path& path, const std::string& table = {}) const;

  /// Writes a page on which to explore all the cases.
  void explore(const std::filesystem::path& page) const;
  /// Writes the calculation report of a case, or else of the governing one.
  void report(const std::filesystem::path& page, std::optional<std::int64_t> number = {}) const;

  const ResultFile& file() const { return *file_; }

private:
  std::shared_ptr<const ResultFile> file_;
};

Results run(const Study& study, const RunOptions& options);

/// Joins the shards of one study into the file that a single run would have written.
Results merge(const std::vector<std::filesystem::path>& shards, const std::filesystem::path& output,
              Existing existing = Existing::refuse);

/// Tries each of the machine's processors on built-in cases of every model, and prints what it finds, with their
/// speeds. Returns whether all gave the right answers.
bool doctor(const std::function<void(const std::string& line)>& print);

/// On every rank but the first: analyses the cases that it sends, until it calls dismiss().
void serve(Cluster& cluster, const ComputeOptions& options);
void dismiss(Cluster& cluster);

/// A study as a map from some of its parameters to some of its results, with no file.
class Function {
public:
  /// The inputs take the place of the study's own values, and nothing else in it may vary.
  static Function load(const std::filesystem::path& path, const std::vector<std::string>& inputs,
                       const std::vector<std::string>& outputs, const ComputeOptions& options = {},
                       const std::vector<std::string>& overrides = {});
  static Function parse(const std::string& text, const std::filesystem::path& folder,
                        const std::vector<std::string>& inputs, const std::vector<std::string>& outputs,
                        const ComputeOptions& options = {}, const std::vector<std::string>& overrides = {});

  /// A row of outputs for each row of inputs, NaN for no value. An invalid row is an error, unless
  /// `status` is among the outputs.
  std::vector<double> operator()(std::span<const double> inputs) const;

  /// For each row of inputs, the derivative of each output by each input, from one batch of analyses.
  std::vector<double> jacobian(std::span<const double> inputs) const;

  struct Jacobian {
    std::vector<double> values;
    std::vector<double> errors;  ///< estimated, one for each
  };
  Jacobian jacobian_with_errors(std::span<const double> inputs) const;

  /// The numbers in a row of outputs. A column of the path, such as path_load, has one for each of path.at.
  std::size_t width() const;

private:
  class State;
  explicit Function(std::shared_ptr<State> state) : state_(std::move(state)) {}

  std::shared_ptr<State> state_;
};

}  // namespace snapsweep
