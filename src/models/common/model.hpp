// What the driver knows of a model.
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "src/backends/common/engine.hpp"
#include "src/backends/common/speed.hpp"
#include "src/base/immovable.hpp"
#include "src/design/design.hpp"
#include "src/results/file/variable.hpp"

namespace snapsweep {

/// Why one case cannot be analysed, though each of its values is allowed.
struct Fault {
  std::string key;
  std::string why;
};

/// How one case ended.
struct Verdict {
  Status status;
  std::string why;
};

class Model : public Interface {
public:
  /// What each case gives, the status first.
  virtual const std::vector<Variable>& variables() const = 0;
  /// What is needed to read them and is the same for all cases.
  virtual std::vector<Variable> constants() const { return {}; }
  /// The results that matter most to this study. The first is lowest in the weakest case, or after a minus, highest.
  virtual std::string headline() const = 0;
  /// About how much a result jumps, relatively, where the solver's own steps or mesh change.
  virtual double noise() const { return 1e-4; }
  virtual Effort effort() const = 0;
  /// What it made of the study's files, for `check` and `run`.
  virtual std::vector<std::string> findings() const { return {}; }
  /// On inputs that are allowed, but likely to be wrong.
  virtual std::vector<std::string> notes(CaseValues /*first_case*/) const { return {}; }
  /// Lines for `check`.
  virtual std::vector<std::string> describe(CaseValues /*first_case*/) const { return {}; }

  /// Changes a case's values so that it is analysed on a finer mesh, if the model has a mesh.
  virtual void refine(std::span<double> /*values*/) const {}

  virtual std::optional<Fault> fault(CaseValues values) const = 0;
  /// Fills `rows` of `block` from the same rows of `cases`, none of which has a fault.
  virtual void run(const CaseTable& cases, std::span<const std::size_t> rows, Engine& engine, Block& block) const = 0;
};

/// How many cases of `values` doubles each to hand an engine at once.
inline std::size_t batch_cases(std::size_t values, const Engine& engine) {
  return 8 * (1 + (engine.appetite().most_bytes / (2 * values * sizeof(double))));
}

/// What case `index` has of an array that `count` cases share equally.
template <class Value, class Allocator>
std::span<Value> share_of(std::vector<Value, Allocator>& array, std::size_t index, std::size_t count) {
  const std::size_t size = array.size() / count;
  return std::span(array).subspan(index * size, size);
}

/// The allocator of an array that an engine fills whole.
template <class Value>
struct Uncleared : std::pmr::polymorphic_allocator<Value> {
  using std::pmr::polymorphic_allocator<Value>::polymorphic_allocator;

  void construct(Value* place) const { new (place) Value; }
};

/// Every model's name and parameters.
std::span<const ModelKeys> model_keys();

/// `responses` are the results that an estimate needs, if the study is one. The model may then
/// choose defaults that skip the rest.
std::unique_ptr<Model> make_model(Settings& settings, const std::vector<std::string>& responses);
std::unique_ptr<Model> make_arch_model(const Settings& settings, const std::vector<std::string>& responses);
/// Also a cable net or a truss. The three differ only in the default type of their members.
std::unique_ptr<Model> make_frame_model(const Settings& settings, const std::vector<std::string>& responses);
/// Without `wants_shapes`, they are stored only if the study asks.
std::unique_ptr<Model> make_column_model(Settings& settings, bool wants_shapes);

}  // namespace snapsweep
