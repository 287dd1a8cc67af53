#include "src/results/file/hdf5.hpp"

#include <hdf5_hl.h>

#include <array>
#include <string_view>

namespace snapsweep::hdf5 {

namespace {

/// `read` fills a buffer in the given type.
template <class Read>
std::string read_string(const Handle& stored_type, const Handle& space, Read read) {
  if (H5Tget_class(stored_type) != H5T_STRING || H5Sget_simple_extent_npoints(space) != 1) {
    throw Error("a text is stored as something else");
  }
  if (check(H5Tis_variable_str(stored_type)) == 0) {
    std::string text(H5Tget_size(stored_type), '\0');
    check(read(stored_type, text.data()));
    return text.substr(0, text.find('\0'));
  }
  char* stored = nullptr;
  check(read(stored_type, static_cast<void*>(&stored)));
  const std::string text = stored == nullptr ? "" : stored;
  H5free_memory(stored);
  return text;
}

Handle utf8_link() {
  Handle link(H5Pcreate(H5P_LINK_CREATE));
  check(H5Pset_char_encoding(link, H5T_CSET_UTF8));
  return link;
}

}  // namespace

std::unique_lock<std::recursive_mutex> lock() {
  static std::recursive_mutex mutex;
  std::unique_lock guard(mutex);
  // The library's own clean-up crashes on a file that could not be closed, as on a full disk.
  [[maybe_unused]] static const herr_t no_clean_up = H5dont_atexit();
  H5Eset_auto2(H5E_DEFAULT, nullptr, nullptr);  // for each thread, in a thread-safe build
  return guard;
}

void throw_last_error() {
  std::string reason = "unknown HDF5 error";
  const auto keep_deepest = [](unsigned depth, const H5E_error2_t* error, void* text) -> herr_t {
    if (depth == 0 && error->desc != nullptr) {
      *static_cast<std::string*>(text) = error->desc;
    }
    return 0;
  };
  H5Ewalk2(H5E_DEFAULT, H5E_WALK_UPWARD, keep_deepest, &reason);
  constexpr std::string_view system_message = "error message = '";
  if (const std::size_t at = reason.find(system_message); at != std::string::npos) {
    reason.erase(0, at + system_message.size());
    reason = reason.substr(0, reason.find('\''));
  }
  throw Error(reason);
}

Handle::~Handle() {
  if (id_ >= 0) {
    const auto guard = lock();
    H5Idec_ref(id_);
  }
}

Handle make_space(const std::vector<hsize_t>& sizes) {
  return Handle(sizes.empty() ? H5Screate(H5S_SCALAR)
                              : H5Screate_simple(static_cast<int>(sizes.size()), sizes.data(), nullptr));
}

std::vector<hsize_t> sizes_of(hid_t dataset) {
  const Handle space(H5Dget_space(dataset));
  std::vector<hsize_t> sizes(static_cast<std::size_t>(check(H5Sget_simple_extent_ndims(space))));
  check(H5Sget_simple_extent_dims(space, sizes.data(), nullptr));
  return sizes;
}

std::string label_of(hid_t dataset, unsigned dimension) {
  std::array<char, 256> label{};
  check(H5DSget_label(dataset, dimension, label.data(), label.size()));
  return label.data();
}

Handle text_type(std::size_t size) {
  Handle type(H5Tcopy(H5T_C_S1));
  check(H5Tset_size(type, size));
  check(H5Tset_cset(type, H5T_CSET_UTF8));
  return type;
}

bool has_link(hid_t group, const std::string& name) { return H5Lexists(group, name.c_str(), H5P_DEFAULT) > 0; }

Handle create_group(hid_t parent, const std::string& name) {
  const Handle properties(H5Pcreate(H5P_GROUP_CREATE));
  check(H5Pset_link_creation_order(properties, H5P_CRT_ORDER_TRACKED | H5P_CRT_ORDER_INDEXED));
  check(H5Pset_obj_track_times(properties, false));
  return Handle(H5Gcreate2(parent, name.c_str(), H5P_DEFAULT, properties, H5P_DEFAULT));
}

Handle create_dataset(hid_t group, const std::string& name, hid_t type, hid_t space, const double* fill) {
  const Handle properties(H5Pcreate(H5P_DATASET_CREATE));
  check(H5Pset_obj_track_times(properties, false));
  check(H5Pset_alloc_time(properties, H5D_ALLOC_TIME_EARLY));
  if (fill != nullptr) {
    check(H5Pset_fill_value(properties, H5T_NATIVE_DOUBLE, fill));
  }
  return Handle(H5Dcreate2(group, name.c_str(), type, space, utf8_link(), properties, H5P_DEFAULT));
}

std::vector<std::string> members_of(hid_t group) {
  const Handle properties(H5Gget_create_plist(group));
  unsigned order = 0;
  check(H5Pget_link_creation_order(properties, &order));
  const auto add = [](hid_t /*group*/, const char* name, const H5L_info_t* /*link*/, void* names) -> herr_t {
    static_cast<std::vector<std::string>*>(names)->emplace_back(name);
    return 0;
  };
  std::vector<std::string> names;
  check(H5Literate(group, order != 0 ? H5_INDEX_CRT_ORDER : H5_INDEX_NAME, H5_ITER_INC, nullptr, add, &names));
  return names;
}

void write_attribute(hid_t object, const char* name, const std::string& text) {
  const Handle type = text_type();
  const Handle attribute(H5Acreate2(object, name, type, make_space({}), H5P_DEFAULT, H5P_DEFAULT));
  const char* letters = text.c_str();
  check(H5Awrite(attribute, type, static_cast<const void*>(&letters)));
}

void write_attribute(hid_t object, const char* name, hid_t type, const std::vector<std::int64_t>& values) {
  const Handle space = values.size() == 1 ? make_space({}) : make_space({values.size()});
  const Handle attribute(H5Acreate2(object, name, type, space, H5P_DEFAULT, H5P_DEFAULT));
  check(H5Awrite(attribute, H5T_NATIVE_INT64, values.data()));
}

std::optional<std::string> text_attribute(hid_t object, const char* name) {
  if (check(H5Aexists(object, name)) == 0) {
    return std::nullopt;
  }
  const Handle attribute(H5Aopen(object, name, H5P_DEFAULT));
  return read_string(Handle(H5Aget_type(attribute)), Handle(H5Aget_space(attribute)),
                     [&attribute](hid_t type, void* buffer) { return H5Aread(attribute, type, buffer); });
}

std::optional<std::int64_t> number_attribute(hid_t object, const char* name) {
  if (check(H5Aexists(object, name)) == 0) {
    return std::nullopt;
  }
  const Handle attribute(H5Aopen(object, name, H5P_DEFAULT));
  std::int64_t value = 0;
  const bool single = H5Sget_simple_extent_npoints(Handle(H5Aget_space(attribute))) == 1;
  return single && H5Aread(attribute, H5T_NATIVE_INT64, &value) >= 0 ? std::optional(value) : std::nullopt;
}

Handle write_text(hid_t group, const std::string& name, const std::string& text) {
  const Handle type = text_type();
  Handle dataset = create_dataset(group, name, type, make_space({}), nullptr);
  const char* letters = text.c_str();
  check(H5Dwrite(dataset, type, H5S_ALL, H5S_ALL, H5P_DEFAULT, static_cast<const void*>(&letters)));
  return dataset;
}

std::string read_text(hid_t dataset) {
  return read_string(Handle(H5Dget_type(dataset)), Handle(H5Dget_space(dataset)), [dataset](hid_t type, void* buffer) {
    return H5Dread(dataset, type, H5S_ALL, H5S_ALL, H5P_DEFAULT, buffer);
  });
}

Rows::Rows(hid_t dataset, std::int64_t first, std::int64_t count) : in_file(H5Dget_space(dataset)) {
  std::vector<hsize_t> sizes = sizes_of(dataset);
  if (sizes.empty() || first + count > static_cast<std::int64_t>(sizes[0])) {
    throw Error("a dataset has too few rows");
  }
  std::vector<hsize_t> start(sizes.size());
  start[0] = static_cast<hsize_t>(first);
  sizes[0] = static_cast<hsize_t>(count);
  in_memory = make_space(sizes);
  check(H5Sselect_hyperslab(in_file, H5S_SELECT_SET, start.data(), nullptr, sizes.data(), nullptr));
}

std::string read_text_at(hid_t dataset, std::int64_t index) {
  const Rows row(dataset, index, 1);
  return read_string(Handle(H5Dget_type(dataset)), row.in_memory, [&](hid_t type, void* buffer) {
    return H5Dread(dataset, type, row.in_memory, row.in_file, H5P_DEFAULT, buffer);
  });
}

}  // namespace snapsweep::hdf5
