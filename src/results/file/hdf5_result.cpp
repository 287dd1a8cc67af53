// All of a file is laid out when it is made, and after that only values change, each write going straight to the
// system. So a killed run leaves a file that any HDF5 tool opens.
#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cmath>
#include <system_error>

#include "src/base/origin.hpp"
#include "src/results/file/file_layout.hpp"
#include "src/results/file/result_file.hpp"
#include "src/study/keys/parameter.hpp"

namespace snapsweep {

namespace {

using hdf5::check;
using hdf5::Handle;

Handle file_access(bool for_writing) {
  Handle properties(H5Pcreate(H5P_FILE_ACCESS));
  check(H5Pset_fapl_sec2(properties));  // whatever HDF5_DRIVER says
  if (for_writing) {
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

hdf5::Rows select_rows(hid_t dataset, const Variable& variable, Stretch stretch) {
  hdf5::Rows rows(dataset, stretch.first, stretch.count);
  if (H5Sget_simple_extent_npoints(rows.in_memory) != stretch.count * static_cast<std::int64_t>(variable.row_size())) {
    throw hdf5::Error(variable.path() + " has the wrong shape");
  }
  return rows;
}

class Hdf5Result final : public ResultFile {
public:
  Hdf5Result(const std::filesystem::path& path, bool for_writing);
  Hdf5Result(const std::filesystem::path& path, const Blueprint& blueprint, const std::filesystem::path& shown_as);

  std::string name() const override { return name_; }
  std::int64_t format() const override {
    return reading([this] { return hdf5::number_attribute(file_, "format_version").value_or(0); });
  }
  std::string attribute(const std::string& name) const override {
    return reading([&] { return hdf5::text_attribute(file_, name.c_str()).value_or(""); });
  }
  void overwrite(const ReservedText& attribute, const std::string& text) override;
  Sources sources() const override {
    return reading([this] { return read_sources(file_); });
  }
  std::string row_name(std::int64_t row) const override {
    return reading([&] { return hdf5::read_text_at(dataset_at("rows/name"), row); });
  }

  std::vector<Variable> variables(const std::string& group) const override;
  bool has(const Variable& variable) const override;
  std::int64_t rows(const Variable& variable) const override;
  std::string row_dimension(const Variable& variable) const override;
  Values read(const Variable& variable, Stretch rows) const override;
  void write(const Variable& variable, std::int64_t first_row, const Values& values) override;

private:
  hid_t dataset_at(const std::string& path) const {
    if (!datasets_.contains(path)) {
      datasets_.emplace(path, Handle(H5Dopen2(file_, path.c_str(), H5P_DEFAULT)));
    }
    return datasets_.at(path);
  }

  template <class Action>
  std::invoke_result_t<Action> reading(Action action) const {
    const auto guard = hdf5::lock();
    try {
      return action();
    } catch (const hdf5::Error& error) {
      const bool in_use = std::string_view(error.what()).find("already open") != std::string_view::npos;
      Origin::of(name_).refuse("", in_use ? "this program still has the file open. Let go of its Results first"
                                          : fmt::format("the result file is damaged or cut short ({})", error.what()));
    }
  }

  template <class Action>
  void writing(Action action) const {
    const auto guard = hdf5::lock();
    try {
      action();
    } catch (const hdf5::Error& error) {
      throw MachineError(fmt::format("{}: cannot be written: {}", name_, error.what()));
    }
  }

  std::string name_;
  Handle file_;
  mutable std::map<std::string, Handle> datasets_;  ///< that have been opened
};

Hdf5Result::Hdf5Result(const std::filesystem::path& path, bool for_writing) : name_(path.string()) {
  const Origin origin = Origin::of(name_);
  if (::access(path.c_str(), for_writing ? R_OK | W_OK : R_OK) != 0) {
    origin.refuse("", "cannot be opened: " + std::generic_category().message(errno));
  }
  if (!is_hdf5(path)) {
    origin.refuse("", "is not an HDF5 file. Give the result file of a run");
  }
  const std::optional<std::int64_t> stored = reading([&] {
    const unsigned mode = for_writing ? H5F_ACC_RDWR : H5F_ACC_RDONLY;
    file_ = Handle(H5Fopen(path.c_str(), mode, file_access(for_writing)));
    return hdf5::has_link(file_, "study") ? hdf5::number_attribute(file_, "format_version") : std::nullopt;
  });
  if (!stored || *stored < 1) {
    origin.refuse("", "is an HDF5 file, but not a result of snapsweep");
  }
  if (*stored > format_version) {
    origin.refuse("", fmt::format("has format_version {}, and this snapsweep reads up to {}. Use a newer snapsweep",
                                  *stored, format_version));
  }
}

Hdf5Result::Hdf5Result(const std::filesystem::path& path, const Blueprint& blueprint,
                       const std::filesystem::path& shown_as)
    : name_(shown_as.string()) {
  writing([&] {
    const Handle creation(H5Pcreate(H5P_FILE_CREATE));
    check(H5Pset_link_creation_order(creation, H5P_CRT_ORDER_TRACKED | H5P_CRT_ORDER_INDEXED));
    check(H5Pset_obj_track_times(creation, false));
    file_ = Handle(H5Fcreate(path.c_str(), H5F_ACC_EXCL, creation, file_access(true)));
    reserve_disk(file_, blueprint.bytes());
    lay_out(file_, blueprint);
    check(H5Fflush(file_, H5F_SCOPE_GLOBAL));
  });
}

void Hdf5Result::overwrite(const ReservedText& attribute, const std::string& text) {
  const std::string padded = text + std::string(attribute.size - text.size(), '\0');
  writing([&] {
    check(H5Awrite(Handle(H5Aopen(file_, attribute.name.c_str(), H5P_DEFAULT)), hdf5::text_type(attribute.size),
                   padded.data()));
    check(H5Fflush(file_, H5F_SCOPE_GLOBAL));
  });
}

std::vector<Variable> Hdf5Result::variables(const std::string& group) const {
  return reading([&] {
    std::vector<Variable> variables;
    if (hdf5::has_link(file_, group)) {
      for (const std::string& name : hdf5::members_of(Handle(H5Gopen2(file_, group.c_str(), H5P_DEFAULT)))) {
        if (const hid_t dataset = dataset_at(fmt::format("{}/{}", group, name)); !is_linked_scale(dataset, group)) {
          variables.push_back(describe_dataset(dataset, group, name));
        }
      }
    }
    return variables;
  });
}

bool Hdf5Result::has(const Variable& variable) const {
  return reading([&] {
    return (variable.group.empty() || hdf5::has_link(file_, variable.group)) && hdf5::has_link(file_, variable.path());
  });
}

std::int64_t Hdf5Result::rows(const Variable& variable) const {
  return reading([&] {
    const std::vector<hsize_t> sizes = hdf5::sizes_of(dataset_at(variable.path()));
    return sizes.empty() ? 0 : static_cast<std::int64_t>(sizes[0]);
  });
}

std::string Hdf5Result::row_dimension(const Variable& variable) const {
  return variable.group.empty() ? variable.name
                                : reading([&] { return hdf5::label_of(dataset_at(variable.path()), 0); });
}

Values Hdf5Result::read(const Variable& variable, Stretch rows) const {
  Values values(variable, static_cast<std::size_t>(rows.count));
  reading([&] {
    const hid_t dataset = dataset_at(variable.path());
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

void Hdf5Result::write(const Variable& variable, std::int64_t first_row, const Values& values) {
  const auto count = static_cast<std::int64_t>((values.real.size() + values.single.size()) / variable.row_size());
  const auto put = [&](hid_t type, const void* data) {
    const hid_t dataset = dataset_at(variable.path());
    const auto [in_memory, in_file] = select_rows(dataset, variable, {first_row, count});
    check(H5Dwrite(dataset, type, in_memory, in_file, H5P_DEFAULT, data));
  };
  const auto put_whole = [&]<class Whole>(hid_t type, std::vector<Whole> numbers) {
    for (const double value : values.real) {
      numbers.push_back(static_cast<Whole>(std::isnan(value) ? no_word : value));
    }
    put(type, numbers.data());
  };
  writing([&] {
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

}  // namespace

bool ResultFile::is_hdf5(const std::filesystem::path& path) {
  const auto guard = hdf5::lock();
  std::error_code ignored;
  return std::filesystem::is_regular_file(path, ignored) && H5Fis_hdf5(path.c_str()) > 0;
}

std::unique_ptr<ResultFile> ResultFile::open(const std::filesystem::path& path, Access access) {
  return std::make_unique<Hdf5Result>(path, access == Access::write);
}

std::unique_ptr<ResultFile> ResultFile::create(const std::filesystem::path& path, const Blueprint& blueprint,
                                               const std::filesystem::path& shown_as) {
  return std::make_unique<Hdf5Result>(path, blueprint, shown_as);
}

}  // namespace snapsweep
