// A cable net or a truss, whose members are elastic and do not bend.
#pragma once

#include "src/models/net/fields.hpp"
#include "src/models/net/solving/solver.hpp"

namespace snapsweep::net {

class NetModel : public Model {
public:
  /// A side analysis is one that ends in a state which the study asks for.
  NetModel(const Settings& settings, std::vector<std::string> responses, bool is_side_analysis);

  const std::vector<Variable>& variables() const override { return results_.variables(); }
  std::vector<Variable> constants() const override { return fields_.constants(); }
  std::string headline() const override;
  std::vector<std::string> findings() const override;
  double noise() const override { return structure_.has_path() ? 1e-4 : 1e-7; }
  std::optional<Fault> fault(CaseValues values) const override { return structure_.fault(values); }
  std::vector<std::string> notes(CaseValues first_case) const override;
  std::vector<std::string> describe(CaseValues first_case) const override;
  Effort effort() const override;
  void run(const CaseTable& cases, std::span<const std::size_t> rows, Engine& engine, Block& block) const override;

protected:
  virtual std::string size_in_words() const;

  /// Gives an answer what does not depend on its state.
  void complete(Answer& answer, CaseValues values) const;

  /// Writes its results, and doubts those that an estimate needs from a doubtful tail.
  void store(const Answer& answer, std::size_t row, Block& block) const;

  const Settings& settings_;
  Structure structure_;
  StoredPoints points_;
  Fields fields_;
  ResultTable<Answer> results_;

private:
  void add_paths();
  void add_watches(const Settings& settings);
  void add_measure(const Setting& watch, const std::string& name);
  void run_batch(const CaseTable& cases, std::span<const std::size_t> rows, Engine& engine, Block& block) const;
  void take(CaseValues values, Nets& nets, std::size_t index, std::size_t row, Block& block) const;

  std::vector<std::string> responses_;
  Solver solver_;
  bool has_weight_;
};

}  // namespace snapsweep::net
