#include "src/results/file/blueprint.hpp"

#include "src/study/keys/parameter.hpp"

namespace snapsweep {

double Blueprint::bytes() const {
  auto total = static_cast<double>(sources->study.text.size() + (sources->cases ? sources->cases->text.size() : 0));
  for (const std::vector<Sheet>* list : {&sheets, &axes}) {
    for (const Sheet& sheet : *list) {
      std::size_t row_bytes = list == &sheets ? sizeof(std::int64_t) : 0;
      for (const Variable& variable : sheet.variables) {
        row_bytes += variable.row_bytes();
      }
      total += static_cast<double>(sheet.rows.size) * static_cast<double>(row_bytes);
    }
  }
  return total;
}

ReservedText later_processors() { return {"also_run_on", 256}; }

ReservedText first_reason(Status status) { return {"first_" + status_words()[static_cast<std::size_t>(status)], 512}; }

std::vector<ReservedText> reserved_texts() {
  std::vector<ReservedText> all{later_processors()};
  for (std::size_t number = 0; number < status_count; ++number) {
    if (const auto status = static_cast<Status>(number); status != Status::pending) {
      all.push_back(first_reason(status));
    }
  }
  return all;
}

double fill_value(const Variable& variable) {
  if (variable.path() == status_variable().path()) {
    return static_cast<double>(Status::pending);
  }
  return variable.storage == Storage::word || variable.storage == Storage::index ? no_word : not_given;
}

}  // namespace snapsweep
