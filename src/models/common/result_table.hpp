// A model's table of results. It feeds the result file, the estimates and the test of the manual.
#pragma once

#include <algorithm>
#include <array>
#include <functional>
#include <optional>
#include <span>
#include <string_view>

#include "kernels/path/outcome.hpp"
#include "src/base/words.hpp"
#include "src/results/file/variable.hpp"
#include "src/study/settings.hpp"

namespace snapsweep {

/// One number or word of each case, read from a `Part` of its answer.
template <class Part>
struct Result {
  std::string_view name;
  std::string_view meaning;
  double (*read)(const Part&);
  std::string_view words;  ///< set apart by spaces, if the value is a place among them
  ResultTraits traits;
  /// The furthest deflection on which it depends, in kernel units, if that may lie in a path's doubtful tail.
  double (*rests_on)(const Part&) = nullptr;

  Variable variable() const {
    Variable made = result_variable(std::string(name), std::string(meaning), split(words, ' '));
    made.traits = traits;
    return made;
  }
};

/// The results that an estimate needs.
struct Responses {
  const Settings& settings;
  const std::vector<std::string>& names;
};

/// The variables of a model, each with the way to fill it. The status comes first.
template <class Answer>
class ResultTable {
public:
  /// Fills one row of some neighbouring variables.
  using Writer = std::function<void(const Answer&, std::size_t row, std::span<Values>)>;
  /// See Result::rests_on.
  using Place = std::function<double(const Answer&)>;

  const std::vector<Variable>& variables() const { return variables_; }

  void add_arrays(const std::vector<Variable>& variables, Writer writer) {
    if (!variables.empty()) {
      entries_.push_back({variables_.size(), variables.size(), std::move(writer)});
      variables_.insert(variables_.end(), variables.begin(), variables.end());
    }
  }

  bool has(std::string_view name) const {
    return std::ranges::any_of(variables_, [name](const Variable& variable) {
      return variable.group == "results" && folded(variable.name) == folded(name);
    });
  }

  /// A name goes to the first that takes it, so a user's watch keeps one that a later release gave to a result.
  template <class Read>
  void add_number(const Variable& variable, const Read& read, Place rests_on = {}) {
    if (!has(variable.name)) {
      if (rests_on) {
        places_.emplace_back(variables_.size(), std::move(rests_on));
      }
      add_arrays({variable}, [read](const Answer& answer, std::size_t row, std::span<Values> out) {
        out.front().real[row] = read(answer);
      });
    }
  }

  /// A case whose answer lacks the `part` gets no values. Results that name no place of their own rest on the `usual`.
  template <class Part, std::size_t count>
  void add(const std::array<Result<Part>, count>& results, std::optional<Part> Answer::* part,
           const Place& usual = {}) {
    for (const Result<Part>& result : results) {
      const auto of_answer = [part](double (*read)(const Part&)) {
        return [read, part](const Answer& answer) { return answer.*part ? read(*(answer.*part)) : not_given; };
      };
      add_number(result.variable(), of_answer(result.read),
                 result.rests_on != nullptr ? Place(of_answer(result.rests_on)) : usual);
    }
  }

  template <class Part, std::size_t count>
  void add(const std::array<Result<Part>, count>& results) {
    for (const Result<Part>& result : results) {
      add_number(result.variable(), result.read, result.rests_on);
    }
  }

  /// A response from a doubtful tail leaves its case unfinished. A function that shows no status gives no value
  /// instead.
  void doubt(const Answer& answer, const kernels::Trust& trust, const Responses& responses, std::size_t row,
             Block& block) const {
    const auto is_wanted = [&](std::string_view name) {
      return std::ranges::count(responses.names, folded(name), folded) > 0;
    };
    for (const auto& [index, rests_on] : places_) {
      if (!(trust.error > kernels::trusted_error && is_wanted(variables_[index].name) &&
            rests_on(answer) > trust.deflection)) {
        continue;
      }
      if (!responses.settings.sources().arguments.empty() && !is_wanted("status")) {
        block.values[index].real[row] = not_given;
      } else {
        block.set_status(row, Status::uncertain,
                         variables_[index].name + " is read from the path beyond trusted_deflection");
      }
    }
  }

  void store(const Answer& answer, std::size_t row, Block& block) const {
    for (const auto& [first, count, write] : entries_) {
      write(answer, row, std::span(block.values).subspan(first, count));
    }
  }

private:
  struct Entry {
    std::size_t first;
    std::size_t count;
    Writer write;
  };

  std::vector<Variable> variables_{status_variable()};
  std::vector<Entry> entries_;
  std::vector<std::pair<std::size_t, Place>> places_;
};

}  // namespace snapsweep
