#include "src/results/file/result_file.hpp"

#include <algorithm>

#include "src/base/words.hpp"
#include "src/study/keys/parameter.hpp"

namespace snapsweep {

namespace {

constexpr std::string_view case_prefix = "Case ";

}  // namespace

std::string reason_of_case(std::int64_t number, const std::string& why) {
  return fmt::format("{}{}: {}", case_prefix, number, why);
}

Variable case_variable() { return {"", "case", "Number of the case in its study", Storage::index, {}, {}, {}}; }

std::vector<std::string> ResultFile::processors() const {
  std::vector<std::string> all = split(attribute(later_processors().name), ';');
  all.insert(all.begin(), attribute("backend") + " " + attribute("instruction_set"));
  return all;
}

void ResultFile::add_processor(const std::string& processor) {
  if (std::ranges::count(processors(), processor) > 0) {
    return;
  }
  std::string text = attribute(later_processors().name);
  text += (text.empty() ? "" : ";") + processor;
  overwrite(later_processors(), text.substr(0, later_processors().size - 1));
}

std::string ResultFile::reason(Status status) const { return attribute(first_reason(status).name); }

void ResultFile::offer_reason(Status status, const std::string& reason) {
  const auto number_in = [](std::string_view text) {
    return text.size() > case_prefix.size()
               ? parse_number(text.substr(case_prefix.size(), text.find(':') - case_prefix.size())).value_or(infinity)
               : infinity;
  };
  if (number_in(reason) < number_in(this->reason(status))) {
    overwrite(first_reason(status), reason.substr(0, first_reason(status).size - 1));
  }
}

}  // namespace snapsweep
