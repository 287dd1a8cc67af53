// A sheet of an .xlsx workbook as CSV. Neither Debian nor conda-forge has a library that reads one.
#include <algorithm>
#include <cmath>
#include <utility>

#include "src/base/words.hpp"
#include "src/files/package.hpp"
#include "src/files/text_file.hpp"

namespace snapsweep {

namespace {

constexpr double most_rows = 1 << 20;
constexpr double most_columns = 1 << 14;

/// Text that is shown, as opposed to a guide to its pronunciation.
bool is_shown_text(const XmlElement& element, const XmlElement& parent) {
  return element.name == "t" && parent.name != "rPh";
}

bool is_true(const std::string& attribute) { return attribute == "1" || attribute == "true"; }

/// On one line.
std::string csv_cell_of(std::string text) {
  for (std::size_t at = 0; (at = text.find("_x000D_", at)) != std::string::npos;) {
    text.replace(at, 7, 7, ' ');
  }
  std::ranges::replace_if(text, [](char letter) { return letter == '\n' || letter == '\r'; }, ' ');
  if (text.find_first_of(",\"") == std::string::npos) {
    return text;
  }
  std::string quoted = "\"";
  for (const char letter : text) {
    quoted.append(letter == '"' ? 2 : 1, letter);
  }
  return quoted + '"';
}

/// What all of its sheets share.
struct Workbook {
  struct Sheet {
    std::string name;
    std::string part;
    bool is_hidden;
  };

  std::vector<Sheet> sheets;
  std::vector<std::string> strings;
  std::vector<CellFormat> formats;
  bool counts_from_1904 = false;
  bool awaits_calculation = false;  ///< a script wrote it, and may have stored 0 for each formula
};

std::vector<std::string> read_strings(const Package& package, const std::string& part) {
  std::vector<std::string> strings{""};
  package.read(part, [&strings](const XmlElement& element, const XmlElement& parent) {
    if (is_shown_text(element, parent)) {
      strings.back() += element.text;
    } else if (element.name == "si") {
      strings.emplace_back();
    }
  });
  strings.pop_back();
  return strings;
}

Workbook read_workbook(const Package& package, const Origin& origin) {
  using Relations = std::vector<Package::Relation>;
  const Relations outer = package.has("_rels/.rels") ? package.relations_of("") : Relations();
  const auto main = std::ranges::find(outer, "officeDocument", &Package::Relation::kind);
  if (main == outer.end() || !main->part.ends_with(".xml") || main->part.starts_with("word/")) {
    origin.refuse("", "this is an archive, but no .xlsx workbook. Save the sheet as .xlsx or as CSV");
  }
  Relations relations = package.relations_of(main->part);
  std::ranges::sort(relations, {}, &Package::Relation::id);
  Workbook book;
  package.read(main->part, [&](const XmlElement& element, const XmlElement&) {
    if (element.name == "sheet") {
      const auto same = std::ranges::equal_range(relations, element["id"], {}, &Package::Relation::id);
      if (!same.empty() && same.front().kind == "worksheet") {
        book.sheets.push_back({element["name"], same.front().part, folded(element["state"]).ends_with("hidden")});
      }
    }
    book.counts_from_1904 = book.counts_from_1904 || is_true(element["date1904"]);
    book.awaits_calculation = book.awaits_calculation || is_true(element["fullCalcOnLoad"]);
  });
  if (const auto strings = std::ranges::find(relations, "sharedStrings", &Package::Relation::kind);
      strings != relations.end() && package.has(strings->part)) {
    book.strings = read_strings(package, strings->part);
  }
  if (const auto styles = std::ranges::find(relations, "styles", &Package::Relation::kind);
      styles != relations.end() && package.has(styles->part)) {
    book.formats = read_cell_formats(package, styles->part);
  }
  return book;
}

const Workbook::Sheet& find_sheet(const Workbook& book, const std::string& name, const Origin& origin) {
  const auto sheet = std::ranges::find_if(book.sheets, [&name](const Workbook::Sheet& each) {
    return name.empty() ? !each.is_hidden : caseless(each.name) == caseless(name);
  });
  if (sheet == book.sheets.end()) {
    const std::vector<std::string> names = mapped(book.sheets, &Workbook::Sheet::name);
    origin.refuse("", name.empty() || names.empty() ? "the workbook shows no sheet of cells"
                                                    : fmt::format("the workbook has no sheet {}. It must be {}",
                                                                  in_quotes(name), some_of(names)));
  }
  return *sheet;
}

class SheetWriter {
public:
  SheetWriter(const Package& package, const Workbook& book, const Origin& origin, std::size_t mebibytes)
      : package_(package), book_(book), origin_(origin), mebibytes_(mebibytes) {}

  Spool write(const std::string& part, const std::string& remark) {
    append(fmt::format("{}{}\n", sheet_opening, remark));
    package_.read(part, [this](const XmlElement& element, const XmlElement& parent) {
      if (element.name == "v" || is_shown_text(element, parent)) {
        value_ += element.text;
      } else if (element.name == "f" && parent.name == "c") {
        has_formula_ = true;
      } else if (element.name == "c") {
        write_cell(element, parent);
      } else if (element.name == "row") {
        move_to_row(element);
        row_is_open_ = false;
      }
    });
    text_.append("\n");
    return std::move(text_);
  }

private:
  /// A row or a cell that does not give its place follows the one before it.
  void move_to_row(const XmlElement& row) {
    if (std::exchange(row_is_open_, true)) {
      return;
    }
    const double number = parse_number(row["r"]).value_or(row_ + 1);
    if (std::isnan(number) || number < row_ + 1 || number > most_rows) {
      package_.refuse_as_damaged("its rows are out of order");
    }
    append(std::string(static_cast<std::size_t>(number - std::max(row_, 1.0)), '\n'));
    row_ = std::floor(number);
    column_ = 0;
    written_column_ = 1;
  }

  void write_cell(const XmlElement& cell, const XmlElement& row) {
    move_to_row(row);
    double column = 0;
    for (const char letter : cell["r"]) {
      column = letter >= 'A' && letter <= 'Z' ? (26 * column) + (letter - 'A' + 1) : column;
    }
    column = column > 0 ? column : column_ + 1;
    if (column <= column_ || column > most_columns) {
      package_.refuse_as_damaged("its cells are out of order");
    }
    column_ = column;
    if (const std::string text = text_of(cell); !text.empty()) {
      append(std::string(static_cast<std::size_t>(column - std::exchange(written_column_, column)), ',') + text);
    }
    value_.clear();
    has_formula_ = false;
  }

  std::string text_of(const XmlElement& cell) const {
    const std::string type = cell["t"];
    const std::optional<double> number = parse_number(value_);
    if (has_formula_ && ((value_.empty() && type != "str") || (book_.awaits_calculation && number == 0.0))) {
      origin_.at(static_cast<int>(row_))
          .refuse("", fmt::format("the formula in cell {} has never been calculated. Open the workbook in a "
                                  "spreadsheet, calculate it and save it",
                                  in_quotes(cell["r"])));
    }
    const auto is_among = [](std::optional<double> index, const auto& all) {
      return index && *index >= 0 && *index < static_cast<double>(all.size());
    };
    if (type == "s" && !value_.empty()) {
      if (!is_among(number, book_.strings)) {
        package_.refuse_as_damaged("a cell names a text that is not there");
      }
      return csv_cell_of(book_.strings[static_cast<std::size_t>(*number)]);
    }
    if (type == "b" && number) {
      return *number == 0 ? "false" : "true";
    }
    if ((type.empty() || type == "n") && number) {
      const double style = parse_number(cell["s"]).value_or(0);
      return text_of_cell(
          *number, is_among(style, book_.formats) ? book_.formats[static_cast<std::size_t>(style)] : CellFormat::plain,
          book_.counts_from_1904);
    }
    return csv_cell_of(value_);
  }

  void append(const std::string& more) {
    text_.append(more);
    require_at_most(mebibytes_, text_.size(), origin_);
  }

  const Package& package_;
  const Workbook& book_;
  const Origin& origin_;
  std::size_t mebibytes_;
  Spool text_;
  double row_ = 0;  ///< from 1, as are the columns
  bool row_is_open_ = false;
  double column_ = 0;
  double written_column_ = 1;
  std::string value_;
  bool has_formula_ = false;
};

}  // namespace

Spool text_of_sheet(const Spool& bytes, const Origin& origin, const std::string& sheet, std::size_t mebibytes) {
  const Package package(bytes, origin, mebibytes);
  const Workbook book = read_workbook(package, origin);
  const Workbook::Sheet& found = find_sheet(book, sheet, origin);
  const std::string quoted = in_quotes(found.name);
  const bool is_guessed = sheet.empty() && book.sheets.size() > 1;
  return SheetWriter(package, book, origin, mebibytes)
      .write(found.part, is_guessed ? "#" + quoted.substr(1, quoted.size() - 2) : "");
}

}  // namespace snapsweep
