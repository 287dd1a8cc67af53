#include <algorithm>
#include <cmath>
#include <mutex>

#include "snapsweep/snapsweep.hpp"
#include "src/api/differences.hpp"
#include "src/api/sources_of.hpp"
#include "src/base/words.hpp"
#include "src/driver/batches/choose_backend.hpp"
#include "src/driver/batches/workers.hpp"

namespace snapsweep {

namespace {

Sources with_arguments(Sources sources, const std::vector<std::string>& inputs,
                       const std::vector<std::string>& outputs) {
  if (inputs.empty() || outputs.empty()) {
    throw InputError("a function needs at least one input and one output");
  }
  sources.arguments = inputs;
  return sources;
}

}  // namespace

class Function::State {
public:
  State(Sources sources, const std::vector<std::string>& inputs, const std::vector<std::string>& outputs,
        ComputeOptions options)
      : problem_(with_arguments(std::move(sources), inputs, outputs), outputs), options_(std::move(options)) {
    for (const Setting* setting : problem_.design().varying()) {
      if (setting->variation != Variation::argument && setting->variation != Variation::derived &&
          !setting->key.starts_with("reliability.") && !setting->key.starts_with("target.")) {
        setting->refuse("varies in the study. Make it an input of the function, or give it one value");
      }
    }
    for (const std::string& key : inputs) {
      inputs_.push_back(problem_.settings().find(key));
    }
    for (const std::string& name : outputs) {
      add_output(name);
    }
  }

  std::size_t width() const { return outputs_.size(); }

  std::vector<double> evaluate(std::span<const double> inputs) {
    const CaseTable cases = cases_of(inputs);
    const Block block = analyse(cases);
    std::vector<double> results;
    for (std::size_t row = 0; row < cases.size(); ++row) {
      require_valid(cases, block, row);
      for (const Output& output : outputs_) {
        results.push_back(value_of(block, row, output));
      }
    }
    return results;
  }

  Jacobian differentiate(std::span<const double> inputs) {
    CaseTable cases = cases_of(inputs);
    const std::size_t rows = cases.size();
    const std::vector<Ladder> ladders = add_ladders(cases);
    const Block block = analyse(cases);
    Jacobian jacobian;
    for (std::size_t row = 0; row < rows; ++row) {
      require_valid(cases, block, row);
      for (const Output& output : outputs_) {
        for (const Ladder& ladder : std::span(ladders).subspan(row * inputs_.size(), inputs_.size())) {
          const auto [value, error] = derivative_along(ladder, block, row, output);
          jacobian.values.push_back(value);
          jacobian.errors.push_back(error);
        }
      }
    }
    return jacobian;
  }

private:
  /// A result, or one point of a path.
  struct Output {
    std::size_t variable;
    std::size_t point = 0;
  };

  void add_output(const std::string& name) {
    const std::vector<Variable>& variables = problem_.variables();
    const Item item{.kind = Item::Kind::text, .origin = Origin::of("outputs"), .text = name};
    const auto is_result = [&name](const Variable& each) {
      return each.group == "results" && folded(each.name) == folded(name);
    };
    if (!folded(name).starts_with("path_") || std::ranges::any_of(variables, is_result)) {
      outputs_.push_back({find_response(variables, {&item, ""}, true)});
      return;
    }
    const auto column = std::ranges::find(variables, "paths/" + folded(name).substr(5), &Variable::path);
    if (column == variables.end() || problem_.settings().find("path.at") == nullptr) {
      item.origin.refuse(name, "must be a column of the path, such as path_load, in a study that gives path.at");
    }
    for (std::size_t point = 0; point < column->row_size(); ++point) {
      outputs_.push_back({static_cast<std::size_t>(column - variables.begin()), point});
    }
  }

  double noise_of(const Output& output) const {
    return std::max(problem_.model().noise(), problem_.variables()[output.variable].traits.noise);
  }

  /// For each step, a case ahead and one behind.
  struct Ladder {
    std::size_t first_case;
    std::vector<double> steps;
  };

  /// One for each input of each case that is there.
  std::vector<Ladder> add_ladders(CaseTable& cases) const {
    std::vector<Ladder> ladders;
    const std::size_t rows = cases.size();
    const auto [calmest, noisiest] =
        std::ranges::minmax(outputs_, {}, [this](const Output& each) { return noise_of(each); });
    for (std::size_t row = 0; row < rows; ++row) {
      for (const Setting* input : inputs_) {
        ladders.push_back({cases.size(), steps_for(cases[row][input->slot], input->parameter->domain, noise_of(calmest),
                                                   noise_of(noisiest))});
        for (const double step : ladders.back().steps) {
          for (const double change : {step, -step}) {
            cases.append(cases.part(row, 1));
            cases.row(cases.size() - 1)[input->slot] += change;
            problem_.settings().derive(cases.row(cases.size() - 1));
          }
        }
      }
    }
    return ladders;
  }

  /// A step that changes the status, as by a snap, has left the branch.
  Derivative derivative_along(const Ladder& ladder, const Block& block, std::size_t row, const Output& output) const {
    const double value = value_of(block, row, output);
    const auto value_at = [&](std::size_t other) {
      return block.status(other) == block.status(row) ? value_of(block, other, output) : not_given;
    };
    std::vector<Rung> rungs;
    for (const double step : ladder.steps) {
      const std::size_t ahead = ladder.first_case + (2 * rungs.size());
      rungs.push_back({step, value_at(ahead), value_at(ahead + 1)});
    }
    return std::isnan(value) ? Derivative() : derivative_of(value, rungs, noise_of(output));
  }

  Block analyse(const CaseTable& cases) {
    if (cases.size() == 0) {
      return {};
    }
    const std::scoped_lock lock(mutex_);
    const auto count = static_cast<std::int64_t>(cases.size());
    Crew& crew = crews_.at(folded(options_.backend) == "auto" && is_long_enough_for_gpu(problem_, count) ? 1 : 0);
    if (!crew.workers) {
      crew.backend = choose_backend(problem_, count, options_);
      crew.workers.emplace(problem_, analysts_of(problem_, crew.backend),
                           [this](std::int64_t done) { options_.on_progress({done, 0, 0}); });
    }
    return crew.workers->analyse(cases);
  }

  bool shows_status() const { return std::ranges::count(outputs_, 0, &Output::variable) > 0; }

  /// A load that is in doubt is given only with the status that says so.
  double value_of(const Block& block, std::size_t row, const Output& output) const {
    const Variable& variable = problem_.variables()[output.variable];
    const Values& values = block.values[output.variable];
    if (variable.storage == Storage::single) {
      return values.single[(row * variable.row_size()) + output.point];
    }
    const bool is_in_doubt = block.status(row) == Status::uncertain && variable.traits.needs == PathExtent::ultimate;
    return is_in_doubt && !shows_status() ? not_given : values.real[row];
  }

  void require_valid(const CaseTable& cases, const Block& block, std::size_t row) const {
    if (block.status(row) == Status::invalid && !shows_status()) {
      throw InputError(fmt::format("row {}: {}", row, problem_.fault(cases[row]).value_or("is invalid")));
    }
  }

  CaseTable cases_of(std::span<const double> inputs) const {
    const std::size_t width = inputs_.size();
    if (inputs.size() % width != 0) {
      throw InputError(
          fmt::format("the function takes rows of {} inputs, and was given {} numbers", width, inputs.size()));
    }
    CaseTable cases(problem_.settings(), inputs.size() / width);
    for (std::size_t row = 0; row < cases.size(); ++row) {
      problem_.design().put_case(0, cases.row(row));
      for (std::size_t input = 0; input < width; ++input) {
        cases.row(row)[inputs_[input]->slot] = inputs[(row * width) + input];
      }
      problem_.settings().derive(cases.row(row));
    }
    return cases;
  }

  Problem problem_;
  ComputeOptions options_;
  std::vector<const Setting*> inputs_;
  std::vector<Output> outputs_;
  std::mutex mutex_;
  struct Crew {
    Backend backend;
    std::optional<Workers> workers;
  };
  std::array<Crew, 2> crews_;  ///< the second is for the calls that are large enough for `auto` to take a GPU
};

Function Function::load(const std::filesystem::path& path, const std::vector<std::string>& inputs,
                        const std::vector<std::string>& outputs, const ComputeOptions& options,
                        const std::vector<std::string>& overrides) {
  return Function(std::make_shared<State>(sources_of(path).with(overrides), inputs, outputs, options));
}

Function Function::parse(const std::string& text, const std::filesystem::path& folder,
                         const std::vector<std::string>& inputs, const std::vector<std::string>& outputs,
                         const ComputeOptions& options, const std::vector<std::string>& overrides) {
  return Function(std::make_shared<State>(Sources::from_text(text, folder).with(overrides), inputs, outputs, options));
}

std::vector<double> Function::operator()(std::span<const double> inputs) const { return state_->evaluate(inputs); }

std::vector<double> Function::jacobian(std::span<const double> inputs) const {
  return state_->differentiate(inputs).values;
}

Function::Jacobian Function::jacobian_with_errors(std::span<const double> inputs) const {
  return state_->differentiate(inputs);
}

std::size_t Function::width() const { return state_->width(); }

}  // namespace snapsweep
