// A study that has passed every check, ready to be run.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "src/design/selection.hpp"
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
  const Model& model() const { return *model_; }
  const std::vector<std::string>& notes() const { return notes_; }

  /// `sought` has the value that a target found for each case.
  CaseTable cases(const Selection& selection, Stretch rows, std::span<const double> sought = {}) const;

  /// The message for a case that cannot be analysed.
  std::optional<std::string> fault(CaseValues values) const;

  Block analyse(const CaseTable& cases, Engine& engine, Block spent = {}) const;

private:
  void require_a_valid_case() const;

  Settings settings_;
  std::vector<std::string> notes_;
  Question question_;
  std::unique_ptr<Model> model_;
  Design design_;
};

}  // namespace snapsweep
