#include <algorithm>
#include <mutex>

#include "snapsweep/snapsweep.hpp"
#include "src/api/sources_of.hpp"
#include "src/driver/choose_backend.hpp"
#include "src/driver/workers.hpp"
#include "src/study/words.hpp"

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
      if (setting->variation != Variation::argument && !setting->key.starts_with("reliability.")) {
        setting->refuse("varies in the study. Make it an input of the function, or give it one value");
      }
    }
    for (const std::string& key : inputs) {
      input_slots_.push_back(problem_.settings().slot_of(key));
    }
    for (const std::string& name : outputs) {
      const Item item{.kind = Item::Kind::text, .origin = Origin::of("outputs"), .text = name};
      outputs_.push_back(reliability::find_response(problem_.model().variables(), item, "", true));
    }
  }

  std::vector<double> evaluate(std::span<const double> inputs) {
    const CaseTable cases = cases_of(inputs);
    if (cases.size() == 0) {
      return {};
    }
    const std::scoped_lock lock(mutex_);
    if (!workers_) {
      backend_ = choose_backend(problem_, cases.part(0, 1), options_);
      workers_.emplace(problem_, analysts_of(problem_, backend_),
                       [this](std::int64_t done) { options_.on_progress({done, 0, 0}); });
    }
    const Block block = workers_->analyse(cases);
    const bool shows_status = std::ranges::count(outputs_, 0) > 0;
    std::vector<double> results;
    for (std::size_t row = 0; row < cases.size(); ++row) {
      if (block.status(row) == Status::invalid && !shows_status) {
        throw InputError(fmt::format("row {}: {}", row, problem_.fault(cases[row]).value_or("is invalid")));
      }
      for (const std::size_t output : outputs_) {
        results.push_back(block.values[output].real[row]);
      }
    }
    return results;
  }

private:
  CaseTable cases_of(std::span<const double> inputs) const {
    const std::size_t width = input_slots_.size();
    if (inputs.size() % width != 0) {
      throw InputError(
          fmt::format("the function takes rows of {} inputs, and was given {} numbers", width, inputs.size()));
    }
    CaseTable cases(problem_.settings(), inputs.size() / width);
    for (std::size_t row = 0; row < cases.size(); ++row) {
      problem_.design().put_case(0, cases.row(row));
      for (std::size_t input = 0; input < width; ++input) {
        cases.row(row)[input_slots_[input]] = inputs[(row * width) + input];
      }
    }
    return cases;
  }

  Problem problem_;
  ComputeOptions options_;
  std::vector<std::size_t> input_slots_;
  std::vector<std::size_t> outputs_;
  std::mutex mutex_;
  Backend backend_;
  std::optional<Workers> workers_;
};

Function Function::load(const std::filesystem::path& path, const std::vector<std::string>& inputs,
                        const std::vector<std::string>& outputs, const ComputeOptions& options,
                        const std::vector<std::string>& overrides) {
  return Function(std::make_shared<State>(overridden(sources_of(path), overrides), inputs, outputs, options));
}

Function Function::parse(const std::string& text, const std::filesystem::path& folder,
                         const std::vector<std::string>& inputs, const std::vector<std::string>& outputs,
                         const ComputeOptions& options, const std::vector<std::string>& overrides) {
  return Function(
      std::make_shared<State>(overridden(Sources::from_text(text, folder), overrides), inputs, outputs, options));
}

std::vector<double> Function::operator()(std::span<const double> inputs) const { return state_->evaluate(inputs); }

}  // namespace snapsweep
