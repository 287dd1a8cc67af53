#include "src/results/file/result_file.hpp"

#include <algorithm>

#include "src/base/words.hpp"
#include "src/results/file/hdf5.hpp"
#include "src/results/file/memory_store.hpp"
#include "src/study/keys/parameter.hpp"

namespace snapsweep {

namespace {

constexpr std::string_view case_prefix = "Case ";

}  // namespace

std::string reason_of_case(std::int64_t number, const std::string& why) {
  return fmt::format("{}{}: {}", case_prefix, number, why);
}

Variable case_variable() { return {"", "case", "Number of the case in its study", Storage::index, {}, {}, {}}; }

bool ResultFile::is_hdf5(const std::filesystem::path& path) {
  const auto guard = hdf5::lock();
  std::error_code ignored;
  return std::filesystem::is_regular_file(path, ignored) && H5Fis_hdf5(path.c_str()) > 0;
}

ResultFile::ResultFile(const std::filesystem::path& path, Access access)
    : name_(path.string()), store_(open_hdf5_store(path, access == Access::write)) {}

ResultFile::ResultFile(const std::filesystem::path& path, const Blueprint& blueprint,
                       const std::filesystem::path& shown_as)
    : name_(shown_as.string()), store_(create_hdf5_store(path, blueprint, shown_as)) {}

ResultFile::ResultFile(const Blueprint& blueprint)
    : name_("result"), store_(std::make_unique<MemoryStore>(blueprint)) {}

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
  overwrite(later_processors(), text);
}

std::string ResultFile::reason(Status status) const { return attribute(first_reason(status).name); }

void ResultFile::offer_reason(Status status, const std::string& reason) {
  const auto number_in = [](std::string_view text) {
    return text.size() > case_prefix.size()
               ? parse_number(text.substr(case_prefix.size(), text.find(':') - case_prefix.size())).value_or(infinity)
               : infinity;
  };
  if (number_in(reason) < number_in(this->reason(status))) {
    overwrite(first_reason(status), reason);
  }
}

void ResultFile::overwrite(const ReservedText& attribute, const std::string& text) {
  store_->overwrite(attribute, text.substr(0, attribute.size - 1));
}

}  // namespace snapsweep
