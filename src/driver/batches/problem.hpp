// A study that has passed every check, ready to be run.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "src/design/envelope.hpp"
#include "src/design/selection.hpp"
#include "src/driver/batches/derived_results.hpp"
#include "src/driver/batches/question.hpp"
#include "src/models/common/model.hpp"

namespace snapsweep {

/// The column of a parameter in a result file's `group`.
Variable parameter_variable(const std::string& group, const Setting& setting);

class Problem {
public:
  /// With `outputs`, the study is a function of its sources' arguments, and its own questions are dropped.
  explicit Problem(Sources sources, const std::vector<std::string>& outputs = {});

  const Settings& settings() const { return settings_; }
  const Question& question() const { return question_; }
  const Design& design() const { return design_; }
  const Envelope& envelope() const { return envelope_; }
  const Model& model() const { return *model_; }
  const DerivedResults& derived() const { return derived_; }
  /// What each case gives: the model's variables, and then the study's own results.
  const std::vector<Variable>& variables() const { return variables_; }
  const std::vector<std::string>& notes() const { return notes_; }
  /// What was made of the study's files.
  std::vector<std::string> findings() const;

  /// `found` is empty, or has a value for each key that is sought.
  void put_sought(std::span<const double> found, std::span<double> values) const;
  /// `sought` has those values for each case in turn.
  CaseTable cases(const Selection& selection, Stretch rows, std::span<const double> sought = {}) const;

  /// The message for a case that cannot be analysed.
  std::optional<std::string> fault(CaseValues values) const;

  Block analyse(const CaseTable& cases, Engine& engine, Block spent = {}) const;

private:
  std::optional<std::string> fault_of_values(CaseValues values) const;
  void require_a_valid_case() const;

  Settings settings_;
  std::vector<std::string> notes_;
  Question question_;
  DerivedResults derived_;
  std::unique_ptr<Model> model_;
  std::vector<Variable> variables_;
  Design design_;
  Envelope envelope_;
};

}  // namespace snapsweep
