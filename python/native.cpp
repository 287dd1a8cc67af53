// The C++ API, as the private module snapsweep._native. The GIL is released wherever work is done.
#include <nanobind/nanobind.h>
#include <nanobind/ndarray.h>
#include <nanobind/stl/filesystem.h>
#include <nanobind/stl/function.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/vector.h>

#include "snapsweep/snapsweep.hpp"
#include "src/results/file/memory_result.hpp"

namespace snapsweep::python {

namespace {

namespace nb = nanobind;

using WithoutGil = nb::call_guard<nb::gil_scoped_release>;

/// A message may hold a file's name, which need not be UTF-8.
nb::object decoded(const std::string& text) {
  return nb::steal(PyUnicode_DecodeUTF8(text.data(), static_cast<Py_ssize_t>(text.size()), "backslashreplace"));
}

void translate_errors(const std::exception_ptr& thrown, void* /*payload*/) {
  const auto raise = [](const char* type, const std::exception& error) {
    PyErr_SetObject(nb::module_::import_("snapsweep._errors").attr(type).ptr(), decoded(error.what()).ptr());
  };
  try {
    std::rethrow_exception(thrown);
  } catch (const InputError& error) {
    raise("InputError", error);
  } catch (const MachineError& error) {
    raise("MachineError", error);
  }
}

/// Python only notes a Ctrl-C while native code runs, so each report of progress looks for one.
ComputeOptions compute_options(const std::string& backend, const std::string& instruction_set, int threads,
                               std::function<void(std::int64_t, std::int64_t)> on_progress,
                               std::function<void(nb::object)> on_note) {
  return {backend, instruction_set, threads,
          [report = std::move(on_progress)](const Progress& progress) {
            const nb::gil_scoped_acquire gil;
            if (PyErr_CheckSignals() != 0) {
              throw nb::python_error();
            }
            report(progress.done, progress.total);
          },
          [report = std::move(on_note)](const std::string& note) {
            const nb::gil_scoped_acquire gil;
            report(decoded(note));
          }};
}

nb::list notes_of(const Study& study) {
  nb::list notes;
  for (const std::string& note : study.notes()) {
    notes.append(decoded(note));
  }
  return notes;
}

Results run_study(const Study& study, const std::filesystem::path& output, Existing existing, const std::string& only,
                  const std::string& shard, const ComputeOptions& compute) {
  return run(study, {output, existing, only, shard, compute});
}

template <class Number>
nb::object view_of(const std::vector<Number>& values, nb::handle owner) {
  // NOLINTNEXTLINE(*-const-cast): the arrays of a dataset are the user's to change
  return nb::cast(nb::ndarray<nb::numpy, Number>(const_cast<Number*>(values.data()), {values.size()}, owner));
}

/// Of results that are held in memory: the attributes, the names of the rows, the study's text, and the datasets.
nb::tuple contents_of(nb::handle_t<Results> results) {
  const auto& held = dynamic_cast<const MemoryResult&>(nb::cast<const Results&>(results).file());
  const auto as_bytes = [](const std::string& text) { return nb::bytes(text.data(), text.size()); };
  nb::dict attributes;
  for (const auto& [name, text] : held.attributes()) {
    attributes[name.c_str()] = as_bytes(text);
  }
  attributes["format_version"] = held.format();
  nb::list names;
  for (const std::string& name : held.row_names()) {
    names.append(as_bytes(name));
  }
  nb::list datasets;
  for (const auto& [variable, rows, values] : held.datasets()) {
    nb::list dimensions;
    dimensions.append(nb::make_tuple(rows.name, rows.size));
    for (const Dimension& dimension : variable.dimensions) {
      dimensions.append(nb::make_tuple(dimension.name, dimension.size));
    }
    nb::list words;
    for (const std::string& word : variable.words) {
      words.append(decoded(word));
    }
    datasets.append(nb::make_tuple(
        variable.group, variable.name, as_bytes(variable.long_name), words, dimensions,
        variable.storage == Storage::single ? view_of(values.single, results) : view_of(values.real, results),
        variable.storage == Storage::word || variable.storage == Storage::index));
  }
  return nb::make_tuple(attributes, names, as_bytes(held.sources().study.text.whole()), datasets);
}

std::vector<double> values_of(const Function& function, std::span<const double> rows) { return function(rows); }

/// All the derivatives, and then their errors.
std::vector<double> derivatives_of(const Function& function, std::span<const double> rows) {
  auto [values, errors] = function.jacobian_with_errors(rows);
  values.insert(values.end(), errors.begin(), errors.end());
  return values;
}

template <std::vector<double> (*method)(const Function&, std::span<const double>)>
nb::ndarray<nb::numpy, double> evaluate(const Function& function,
                                        const nb::ndarray<const double, nb::c_contig, nb::device::cpu>& inputs) {
  // A copy, since another thread may change the array once the GIL is released.
  const std::vector<double> rows(inputs.data(), inputs.data() + inputs.size());
  auto outputs = std::make_unique<std::vector<double>>();
  {
    const nb::gil_scoped_release release;
    *outputs = method(function, rows);
  }
  const nb::capsule owner(outputs.get(), [](void* held) noexcept { delete static_cast<std::vector<double>*>(held); });
  std::vector<double>* owned = outputs.release();
  return {owned->data(), {owned->size()}, owner};
}

void define(nb::module_& module) {
  using Words = std::vector<std::string>;
  nb::set_leak_warnings(false);  // a notebook may hold a function until the interpreter ends
  nb::register_exception_translator(translate_errors);
  module.attr("version") = version;

  nb::enum_<Existing>(module, "Existing")
      .value("refuse", Existing::refuse)
      .value("replace", Existing::replace)
      .value("resume", Existing::resume);
  nb::class_<StudyOptions>(module, "StudyOptions")
      .def(nb::init<std::filesystem::path, Words, std::string, std::string>());
  nb::class_<ComputeOptions>(module, "ComputeOptions").def(nb::new_(&compute_options));
  nb::class_<Study>(module, "Study")
      .def_static("load", &Study::load, WithoutGil())
      .def_static("parse", &Study::parse, WithoutGil())
      .def("notes", &notes_of);
  nb::class_<Function>(module, "Function")
      .def_static("load", &Function::load, WithoutGil())
      .def_static("parse", &Function::parse, WithoutGil())
      .def("__call__", &evaluate<values_of>)
      .def("width", &Function::width)
      .def("jacobian", &evaluate<derivatives_of>);
  nb::class_<Results>(module, "Results")
      .def(nb::init<std::filesystem::path>(), WithoutGil())
      .def("complete", &Results::complete, WithoutGil())
      .def("contents", &contents_of)
      .def("export_file", &Results::export_file, WithoutGil())
      .def("explore", &Results::explore, WithoutGil())
      .def("report", &Results::report, nb::arg("page"), nb::arg("number").none(), WithoutGil());
  module.def("run", &run_study, WithoutGil());
  module.def("doctor", &doctor, WithoutGil());
  module.def("check_result", [](const std::filesystem::path& path) { Results(path).case_count(); }, WithoutGil());
}

}  // namespace

}  // namespace snapsweep::python

NB_MODULE(_native, module) { snapsweep::python::define(module); }  // NOLINT: nanobind's own macro
