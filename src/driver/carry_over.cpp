#include "src/driver/carry_over.hpp"

#include <algorithm>
#include <span>

namespace snapsweep {

namespace {

/// A later release may give a case more nodes. The places that `stored` lacks get no value.
Values padded(const Values& values, const Variable& stored, const Variable& wanted, std::size_t rows) {
  Values more(wanted, rows);
  for (std::size_t index = 0; index < rows * stored.row_size(); ++index) {
    std::size_t rest = index;
    std::size_t place = 0;
    std::size_t stride = 1;
    for (std::size_t axis = stored.dimensions.size(); axis-- > 0;) {
      const auto size = static_cast<std::size_t>(stored.dimensions[axis].size);
      place += rest % size * stride;
      rest /= size;
      stride *= static_cast<std::size_t>(wanted.dimensions[axis].size);
    }
    place += rest * stride;
    if (more.single.empty()) {
      more.real[place] = values.real[index];
    } else {
      more.single[place] = values.single[index];
    }
  }
  return more;
}

/// The variable as `file` holds it, if that is with fewer places.
std::optional<Variable> smaller_in(const ResultFile& file, const Variable& variable) {
  for (const Variable& stored :
       variable.dimensions.empty() ? std::vector<Variable>() : file.variables(variable.group)) {
    if (stored.name == variable.name && stored.storage == variable.storage && stored.row_size() < variable.row_size() &&
        std::ranges::equal(stored.dimensions, variable.dimensions, std::less_equal(), &Dimension::size,
                           &Dimension::size)) {
      return stored;
    }
  }
  return std::nullopt;
}

bool knows_every_status(const ResultFile& file) {
  const Variable status = status_variable();
  return std::ranges::any_of(file.variables(status.group), [&status](const Variable& stored) {
    return stored.name == status.name && stored.words == status.words;
  });
}

/// Such as the nodes of each member, where an earlier release read a drawing wrongly.
bool has_other_ids(const ResultFile& file, const Blueprint& blueprint, const std::string& group) {
  return std::ranges::any_of(blueprint.constants, [&](const Variable& ids) {
    if (ids.group != group || ids.storage != Storage::index || ids.dimensions.size() != 1 || !file.has(ids)) {
      return false;
    }
    const Variable listed{ids.group, ids.name, "", ids.storage};
    return file.read_all(listed).real != ids.constant;
  });
}

void copy_rows(const ResultFile& from, const Blueprint& blueprint, const Sheet& sheet, Stretch rows,
               std::int64_t first_row, ResultFile& to) {
  for (const Variable& variable : sheet.variables) {
    if (has_other_ids(from, blueprint, variable.group)) {
      continue;
    }
    const std::optional<Variable> smaller = smaller_in(from, variable);
    for_each_stretch(from.has(variable) ? rows.count : 0, variable.row_size() * sizeof(double), [&](Stretch part) {
      const Values values = from.read(smaller.value_or(variable), {rows.first + part.first, part.count});
      to.write(variable, first_row + part.first,
               smaller ? padded(values, *smaller, variable, static_cast<std::size_t>(part.count)) : values);
    });
  }
}

}  // namespace

Backend backend_of(const ResultFile& file) {
  return {file.attribute("backend"), file.attribute("instruction_set"), {}};
}

bool is_up_to_date(const ResultFile& file, const Blueprint& blueprint) {
  return file.format() == format_version && knows_every_status(file) &&
         std::ranges::all_of(blueprint.sheets, [&](const Sheet& sheet) {
           return std::ranges::all_of(sheet.variables, [&](const Variable& variable) {
             return file.has(variable) && !smaller_in(file, variable) &&
                    !has_other_ids(file, blueprint, variable.group);
           });
         });
}

/// Cases are ranked by a result that all of them have.
void allow_for(const ResultFile& source, Blueprint& blueprint) {
  std::string earlier = source.attribute("earlier_version");  // the earliest, if it was carried over before
  if (earlier.empty() && !is_up_to_date(source, blueprint)) {
    earlier = source.attribute("program_version");
  }
  if (!earlier.empty()) {
    blueprint.attributes["earlier_version"] = earlier;
    blueprint.attributes["ranked_by"] = source.attribute("ranked_by");
    blueprint.attributes["headline"] = source.attribute("headline");
  }
}

void carry_over_cases(const ResultFile& from, Stretch rows, const Blueprint& blueprint, std::int64_t first_row,
                      ResultFile& to) {
  copy_rows(from, blueprint, blueprint.sheets.front(), rows, first_row, to);
  for (const std::string& processor : from.processors()) {
    to.add_processor(processor);
  }
  for (std::size_t status = 0; status < status_count; ++status) {
    to.offer_reason(static_cast<Status>(status), from.reason(static_cast<Status>(status)));
  }
}

void carry_over_estimates(const ResultFile& from, const Blueprint& blueprint, ResultFile& to) {
  for (const Sheet& estimates : std::span(blueprint.sheets).subspan(1)) {
    copy_rows(from, blueprint, estimates, {0, estimates.rows.size}, 0, to);
  }
}

}  // namespace snapsweep
