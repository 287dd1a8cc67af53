#include "src/results/file/result_file.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cmath>
#include <system_error>

#include "src/base/origin.hpp"
#include "src/base/words.hpp"
#include "src/results/file/file_layout.hpp"
#include "src/study/keys/parameter.hpp"

namespace snapsweep {

namespace {

using hdf5::check;
using hdf5::Handle;

constexpr std::string_view case_prefix = "Case ";

Handle file_access(ResultFile::Access access) {
  Handle properties(H5Pcreate(H5P_FILE_ACCESS));
  check(H5Pset_fapl_sec2(properties));  // whatever HDF5_DRIVER says
  if (access == ResultFile::Access::write) {
    check(H5Pset_sieve_buf_size(properties, 0));
  }
  // The library's lock would shut out readers during a run. OutputFile keeps writers apart.
  check(H5Pset_file_locking(properties, false, true));
  // Texts count as metadata, so a cache that may grow would fill with a long table of cases.
  H5AC_cache_config_t cache{};
  cache.version = H5AC__CURR_CACHE_CONFIG_VERSION;
  check(H5Pget_mdc_config(properties, &cache));
  cache.max_size = cache.initial_size;
  check(H5Pset_mdc_config(properties, &cache));
  return properties;
}

/// Only a hint. A file system that takes it finds room in one go, and not page by page.
void reserve_disk(hid_t file, double bytes) {
  void* descriptor = nullptr;
  check(H5Fget_vfd_handle(file, H5P_DEFAULT, &descriptor));
  fallocate(*static_cast<int*>(descriptor), FALLOC_FL_KEEP_SIZE, 0, static_cast<off_t>(bytes));
}

/// The spaces in memory and in the file of some rows of a dataset.
std::pair<Handle, Handle> select_rows(hid_t dataset, const Variable& variable, Stretch rows) {
  std::vector<hsize_t> sizes = hdf5::sizes_of(dataset);
  if (sizes.empty() || static_cast<hsize_t>(rows.end()) > sizes[0]) {
    throw hdf5::Error(variable.path() + " has too few rows");
  }
  std::vector<hsize_t> start(sizes.size());
  start[0] = static_cast<hsize_t>(rows.first);
  sizes[0] = static_cast<hsize_t>(rows.count);
  Handle in_memory = hdf5::make_space(sizes);
  if (H5Sget_simple_extent_npoints(in_memory) != rows.count * static_cast<std::int64_t>(variable.row_size())) {
    throw hdf5::Error(variable.path() + " has the wrong shape");
  }
  Handle in_file(H5Dget_space(dataset));
  check(H5Sselect_hyperslab(in_file, H5S_SELECT_SET, start.data(), nullptr, sizes.data(), nullptr));
  return {std::move(in_memory), std::move(in_file)};
}

}  // namespace

struct ResultFile::State {
  std::string name;
  Handle file;
  std::map<std::string, Handle> datasets;

  hid_t dataset(const std::string& path) {
    if (!datasets.contains(path)) {
      datasets.emplace(path, Handle(H5Dopen2(file, path.c_str(), H5P_DEFAULT)));
    }
    return datasets.at(path);
  }

  template <class Action>
  auto reading(Action action) const {
    const auto guard = hdf5::lock();
    try {
      return action();
    } catch (const hdf5::Error& error) {
      const bool in_use = std::string_view(error.what()).find("already open") != std::string_view::npos;
      Origin::of(name).refuse("", in_use ? "this program still has the file open. Let go of its Results first"
                                         : fmt::format("the result file is damaged or cut short ({})", error.what()));
    }
  }

  template <class Action>
  void writing(Action action) const {
    const auto guard = hdf5::lock();
    try {
      action();
    } catch (const hdf5::Error& error) {
      throw MachineError(fmt::format("{}: cannot be written: {}", name, error.what()));
    }
  }
};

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

std::string reason_of_case(std::int64_t number, const std::string& why) {
  return fmt::format("{}{}: {}", case_prefix, number, why);
}

Variable case_variable() { return {"", "case", "Number of the case in its study", Storage::index, {}, {}, {}}; }

bool ResultFile::is_hdf5(const std::filesystem::path& path) {
  const auto guard = hdf5::lock();
  std::error_code ignored;
  return std::filesystem::is_regular_file(path, ignored) && H5Fis_hdf5(path.c_str()) > 0;
}

ResultFile::ResultFile(const std::filesystem::path& path, Access access) : state_(std::make_unique<State>()) {
  state_->name = path.string();
  const Origin origin = Origin::of(state_->name);
  if (::access(path.c_str(), access == Access::write ? R_OK | W_OK : R_OK) != 0) {
    origin.refuse("", "cannot be opened: " + std::generic_category().message(errno));
  }
  if (!is_hdf5(path)) {
    origin.refuse("", "is not an HDF5 file. Give the result file of a run");
  }
  const std::optional<std::int64_t> format = state_->reading([&] {
    const unsigned mode = access == Access::write ? H5F_ACC_RDWR : H5F_ACC_RDONLY;
    state_->file = Handle(H5Fopen(path.c_str(), mode, file_access(access)));
    return hdf5::has_link(state_->file, "study") ? hdf5::number_attribute(state_->file, "format_version")
                                                 : std::nullopt;
  });
  if (!format || *format < 1) {
    origin.refuse("", "is an HDF5 file, but not a result of snapsweep");
  }
  if (*format > format_version) {
    origin.refuse("", fmt::format("has format_version {}, and this snapsweep reads up to {}. Use a newer snapsweep",
                                  *format, format_version));
  }
}

ResultFile::ResultFile(const std::filesystem::path& path, const Blueprint& blueprint,
                       const std::filesystem::path& shown_as)
    : state_(std::make_unique<State>()) {
  state_->name = shown_as.string();
  state_->writing([&] {
    const Handle creation(H5Pcreate(H5P_FILE_CREATE));
    check(H5Pset_link_creation_order(creation, H5P_CRT_ORDER_TRACKED | H5P_CRT_ORDER_INDEXED));
    check(H5Pset_obj_track_times(creation, false));
    state_->file = Handle(H5Fcreate(path.c_str(), H5F_ACC_EXCL, creation, file_access(Access::write)));
    reserve_disk(state_->file, blueprint.bytes());
    lay_out(state_->file, blueprint);
    check(H5Fflush(state_->file, H5F_SCOPE_GLOBAL));
  });
}

ResultFile::ResultFile(ResultFile&&) noexcept = default;
ResultFile& ResultFile::operator=(ResultFile&&) noexcept = default;
ResultFile::~ResultFile() = default;

const std::string& ResultFile::name() const { return state_->name; }

std::int64_t ResultFile::format() const {
  return state_->reading([this] { return hdf5::number_attribute(state_->file, "format_version").value_or(0); });
}

std::string ResultFile::attribute(const char* name) const {
  return state_->reading([&] { return hdf5::text_attribute(state_->file, name).value_or(""); });
}

Sources ResultFile::sources() const {
  return state_->reading([this] { return read_sources(state_->file); });
}

bool ResultFile::has_row_names() const { return has({"rows", "name"}); }

std::string ResultFile::row_name(std::int64_t row) const {
  return state_->reading([&] { return hdf5::read_text_at(state_->dataset("rows/name"), static_cast<hsize_t>(row)); });
}

std::vector<std::string> ResultFile::processors() const {
  std::vector<std::string> all = split(attribute(later_processors), ';');
  all.insert(all.begin(), attribute("backend") + " " + attribute("instruction_set"));
  return all;
}

void ResultFile::add_processor(const std::string& processor) {
  if (std::ranges::count(processors(), processor) > 0) {
    return;
  }
  std::string text = attribute(later_processors);
  text += (text.empty() ? "" : ";") + processor;
  overwrite(later_processors, text, later_processors_size);
}

std::string ResultFile::reason(Status status) const { return attribute(reason_attribute(status).c_str()); }

void ResultFile::offer_reason(Status status, const std::string& reason) {
  const auto number_in = [](std::string_view text) {
    return text.size() > case_prefix.size()
               ? parse_number(text.substr(case_prefix.size(), text.find(':') - case_prefix.size())).value_or(infinity)
               : infinity;
  };
  if (number_in(reason) < number_in(this->reason(status))) {
    overwrite(reason_attribute(status), reason, reason_size);
  }
}

void ResultFile::overwrite(const std::string& attribute, std::string text, std::size_t size) {
  text.resize(size - 1, '\0');
  state_->writing([&] {
    check(H5Awrite(Handle(H5Aopen(state_->file, attribute.c_str(), H5P_DEFAULT)), hdf5::text_type(size), text.c_str()));
    check(H5Fflush(state_->file, H5F_SCOPE_GLOBAL));
  });
}

std::vector<Variable> ResultFile::variables(const std::string& group) const {
  return state_->reading([&] {
    std::vector<Variable> variables;
    if (hdf5::has_link(state_->file, group)) {
      for (const std::string& name : hdf5::members_of(Handle(H5Gopen2(state_->file, group.c_str(), H5P_DEFAULT)))) {
        if (const hid_t dataset = state_->dataset(fmt::format("{}/{}", group, name));
            !is_linked_scale(dataset, group)) {
          variables.push_back(describe_dataset(dataset, group, name));
        }
      }
    }
    return variables;
  });
}

bool ResultFile::has(const Variable& variable) const {
  return state_->reading([&] {
    return (variable.group.empty() || hdf5::has_link(state_->file, variable.group)) &&
           hdf5::has_link(state_->file, variable.path());
  });
}

std::int64_t ResultFile::rows(const Variable& variable) const {
  return state_->reading([&] {
    const std::vector<hsize_t> sizes = hdf5::sizes_of(state_->dataset(variable.path()));
    return sizes.empty() ? 0 : static_cast<std::int64_t>(sizes[0]);
  });
}

std::string ResultFile::row_dimension(const Variable& variable) const {
  return variable.group.empty() ? variable.name
                                : state_->reading([&] { return hdf5::label_of(state_->dataset(variable.path()), 0); });
}

Values ResultFile::read(const Variable& variable, Stretch rows) const {
  Values values(variable, static_cast<std::size_t>(rows.count));
  state_->reading([&] {
    const hid_t dataset = state_->dataset(variable.path());
    const auto [in_memory, in_file] = select_rows(dataset, variable, rows);
    check(variable.storage == Storage::single
              ? H5Dread(dataset, H5T_NATIVE_FLOAT, in_memory, in_file, H5P_DEFAULT, values.single.data())
              : H5Dread(dataset, H5T_NATIVE_DOUBLE, in_memory, in_file, H5P_DEFAULT, values.real.data()));
    if (variable.storage == Storage::word) {
      const double least = variable.path() == status_variable().path() ? 0 : no_word;
      if (!std::ranges::all_of(values.real, [&](double word) {
            return word >= least && word < static_cast<double>(variable.words.size());
          })) {
        throw hdf5::Error(variable.path() + " holds a value without a meaning");
      }
      std::ranges::replace(values.real, no_word, not_given);
    }
  });
  return values;
}

void ResultFile::write(const Variable& variable, std::int64_t first_row, const Values& values) {
  const auto count = static_cast<std::int64_t>((values.real.size() + values.single.size()) / variable.row_size());
  const auto put = [&](hid_t type, const void* data) {
    const hid_t dataset = state_->dataset(variable.path());
    const auto [in_memory, in_file] = select_rows(dataset, variable, {first_row, count});
    check(H5Dwrite(dataset, type, in_memory, in_file, H5P_DEFAULT, data));
  };
  const auto put_whole = [&]<class Whole>(hid_t type, std::vector<Whole> numbers) {
    for (const double value : values.real) {
      numbers.push_back(static_cast<Whole>(std::isnan(value) ? no_word : value));
    }
    put(type, numbers.data());
  };
  state_->writing([&] {
    if (variable.storage == Storage::single) {
      put(H5T_NATIVE_FLOAT, values.single.data());
    } else if (variable.storage == Storage::real) {
      put(H5T_NATIVE_DOUBLE, values.real.data());
    } else if (variable.row_bytes() == variable.row_size()) {
      put_whole(H5T_NATIVE_INT8, std::vector<std::int8_t>());
    } else {
      put_whole(H5T_NATIVE_INT64, std::vector<std::int64_t>());
    }
  });
}

}  // namespace snapsweep
