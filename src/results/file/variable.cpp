#include "src/results/file/variable.hpp"

#include <algorithm>
#include <limits>
#include <numeric>

namespace snapsweep {

std::vector<std::string> status_words() {
  return {"ok", "not_converged", "invalid", "collapsed", "mechanism", "pending", "snapped", "uncertain"};
}

std::string_view meaning_of(Status status) {
  constexpr std::array<std::string_view, status_count> meanings{
      "the results can be used",
      "the analysis did not reach its answer",
      "the values describe no structure that can be analysed",
      "the structure cannot carry its given loads",
      "the structure can move without straining a member",
      "not yet run. Finish the study with --resume",
      "the structure lost its stability on the way to its full loads",
      "the ultimate load, or a result that an estimate needs, is in doubt"};
  return meanings.at(static_cast<std::size_t>(status));
}

Variable Dimension::scale() const { return {"", name, long_name, Storage::index, {}, {}, {}}; }

std::vector<double> Dimension::coordinates() const {
  std::vector<double> places(static_cast<std::size_t>(size));
  std::iota(places.begin(), places.end(), 0.0);
  return labels.empty() ? places : labels;
}

std::size_t Variable::row_size() const {
  std::size_t size = 1;
  for (const Dimension& dimension : dimensions) {
    size *= static_cast<std::size_t>(dimension.size);
  }
  return size;
}

std::size_t Variable::row_bytes() const {
  if (storage == Storage::word) {
    return row_size() * (words.size() > std::numeric_limits<std::int8_t>::max() ? 2 : 1);
  }
  return row_size() * (storage == Storage::single ? sizeof(float) : sizeof(double));
}

Variable status_variable() { return result_variable("status", "How the analysis ended", status_words()); }

Variable result_variable(std::string name, std::string long_name, std::vector<std::string> words) {
  const Storage storage = words.empty() ? Storage::real : Storage::word;
  return {"results", std::move(name), std::move(long_name), storage, std::move(words), {}, {}};
}

void Values::clear_for(const Variable& variable, std::size_t rows) {
  if (variable.storage == Storage::single) {
    single.assign(rows * variable.row_size(), std::numeric_limits<float>::quiet_NaN());
  } else {
    real.assign(rows * variable.row_size(), std::numeric_limits<double>::quiet_NaN());
  }
}

Block::Block(const std::vector<Variable>& variables, std::size_t rows, Block spent) : values(std::move(spent.values)) {
  values.resize(variables.size());
  for (std::size_t index = 0; index < variables.size(); ++index) {
    values[index].clear_for(variables[index], rows);
  }
}

Block::Block(const std::vector<Variable>& variables, std::size_t rows) : Block(variables, rows, {}) {}

void Block::insert(std::size_t first, const Block& part) {
  const auto copy = [&](const auto& from, auto& to) {
    std::ranges::copy(from, to.begin() + static_cast<std::ptrdiff_t>(first * (to.size() / rows())));
  };
  for (std::size_t index = 0; index < values.size(); ++index) {
    copy(part.values[index].real, values[index].real);
    copy(part.values[index].single, values[index].single);
  }
  for (const auto& [row, why] : part.reasons) {
    set_status(first + row, part.status(row), why);
  }
}

void Block::set_status(std::size_t row, Status status, const std::string& why) {
  values.front().real[row] = static_cast<double>(status);
  if (Reason& first = reasons.at(static_cast<std::size_t>(status));
      !why.empty() && (first.why.empty() || row < first.row)) {
    first = {row, why};
  }
}

}  // namespace snapsweep
