#include "src/study/keys/formula.hpp"

#include <muParser.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <mutex>
#include <numbers>
#include <thread>

#include "src/base/words.hpp"
#include "src/study/keys/parameter.hpp"

namespace snapsweep {

namespace {

constexpr double degree = std::numbers::pi / 180;

struct OfOneNumber {
  const char* name;
  double (*compute)(double);
};

constexpr auto functions_of_one = std::to_array<OfOneNumber>({
    {"sin", [](double x) { return std::sin(x * degree); }},
    {"cos", [](double x) { return std::cos(x * degree); }},
    {"tan", [](double x) { return std::tan(x * degree); }},
    {"asin", [](double x) { return std::asin(x) / degree; }},
    {"acos", [](double x) { return std::acos(x) / degree; }},
    {"atan", [](double x) { return std::atan(x) / degree; }},
    {"sinh", [](double x) { return std::sinh(x); }},
    {"cosh", [](double x) { return std::cosh(x); }},
    {"tanh", [](double x) { return std::tanh(x); }},
    {"exp", [](double x) { return std::exp(x); }},
    {"ln", [](double x) { return std::log(x); }},
    {"log", [](double x) { return std::log(x); }},
    {"log10", [](double x) { return std::log10(x); }},
    {"sqrt", [](double x) { return std::sqrt(x); }},
    {"cbrt", [](double x) { return std::cbrt(x); }},
    {"abs", [](double x) { return std::abs(x); }},
    {"floor", [](double x) { return std::floor(x); }},
    {"ceil", [](double x) { return std::ceil(x); }},
    {"round", [](double x) { return std::round(x); }},
    {"sign", [](double x) { return x == 0 ? 0 : x / std::abs(x); }},
});

template <int sense>
double extreme_of(const double* values, int count) {
  const std::span all(values, static_cast<std::size_t>(count));
  if (std::ranges::any_of(all, [](double value) { return std::isnan(value); })) {
    return not_given;
  }
  return std::ranges::max(all, {}, [](double value) { return sense * value; });
}

/// Users' names may be in any alphabet.
const std::string& letters_of_names() {
  static const std::string letters = [] {
    std::string all = "0123456789_.abcdefghijklmnopqrstuvwxyz";
    for (int byte = 0x80; byte <= 0xff; ++byte) {
      all += static_cast<char>(byte);
    }
    return all;
  }();
  return letters;
}

std::unique_ptr<mu::Parser> make_parser() {
  static std::mutex mutex;  // since the library sets up shared tables
  const std::scoped_lock lock(mutex);
  auto parser = std::make_unique<mu::Parser>();
  parser->ClearFun();
  parser->ClearConst();
  parser->EnableOptimizer(false);  // which rounds the operands of && and || to whole numbers
  parser->DefineNameChars(letters_of_names().c_str());
  parser->DefineConst("pi", std::numbers::pi);
  for (const auto& [name, compute] : functions_of_one) {
    parser->DefineFun(name, compute);
  }
  parser->DefineFun("atan2", +[](double y, double x) { return std::atan2(y, x) / degree; });
  parser->DefineFun("hypot", +[](double x, double y) { return std::hypot(x, y); });
  parser->DefineFun("pow", +[](double x, double y) { return std::pow(x, y); });
  parser->DefineFun("if", +[](double test, double yes, double no) { return test != 0 ? yes : no; });
  parser->DefineFun("min", extreme_of<-1>);
  parser->DefineFun("max", extreme_of<1>);
  return parser;
}

std::vector<std::string> names_of_functions() {
  std::vector<std::string> names;
  const std::unique_ptr<mu::Parser> parser = make_parser();
  for (const auto& [name, function] : parser->GetFunDef()) {
    names.push_back(name);
  }
  return names;
}

/// In lower case, with the signs that Python and word processors write in place of the plain ones.
std::string plain_form(std::string_view typed) {
  std::string text(trimmed(trimmed(typed).substr(trimmed(typed).starts_with('=') ? 1 : 0)));
  for (const auto& [sign, plain] : std::to_array<std::array<std::string_view, 2>>(
           {{"**", "^"}, {"\u2212", "-"}, {"\u00d7", "*"}, {"\u00a0", " "}, {"\n", " "}, {"\t", " "}})) {
    for (std::size_t at = text.find(sign); at != std::string::npos; at = text.find(sign, at)) {
      text.replace(at, sign.size(), plain);
    }
  }
  std::ranges::transform(text, text.begin(), [](char letter) {
    return letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter;
  });
  return text;
}

/// What the library would take, and do something unexpected with. Empty if there is no such thing.
std::string_view trap_in(std::string_view text) {
  std::vector<int> comparisons{0};  // in a row, at each depth of brackets
  for (std::size_t at = 0; at < text.size(); ++at) {
    const char letter = text[at];
    const bool is_pair =
        std::string_view("<>=!").find(letter) != std::string_view::npos && text.substr(at + 1, 1) == "=";
    if (letter == '"' || (letter == '=' && !is_pair)) {
      return letter == '"' ? "a formula holds no text in quotes" : "a formula assigns nothing. To compare, write ==";
    }
    if (letter == ',' && comparisons.size() == 1) {
      return "a comma stands only between the arguments of a function. Decimals take a point";
    }
    if (letter == '(') {
      comparisons.push_back(0);
    } else if (letter == ')' && comparisons.size() > 1) {
      comparisons.pop_back();
    } else if (std::string_view("&|?:,").find(letter) != std::string_view::npos) {
      comparisons.back() = 0;
    } else if ((is_pair || letter == '<' || letter == '>') && ++comparisons.back() > 1) {
      return "comparisons do not chain. Write each by itself";
    }
    at += is_pair ? 1 : 0;
  }
  return {};
}

}  // namespace

/// A parser keeps its arguments and its stack in itself, so each thread takes one that is free.
class Formula::Machines {
public:
  double evaluate(const Formula& formula, std::span<const double> arguments) {
    std::size_t turn = std::hash<std::thread::id>()(std::this_thread::get_id());
    while (!machines_.at(turn % machines_.size()).mutex.try_lock()) {
      ++turn;
    }
    auto& [mutex, parser, values] = machines_.at(turn % machines_.size());
    const std::scoped_lock lock(std::adopt_lock, mutex);
    if (!parser) {
      parser = make_parser();
      values.resize(arguments.size());
      for (std::size_t index = 0; index < values.size(); ++index) {
        parser->DefineVar(formula.names_[index], &values[index]);
      }
      parser->SetExpr(formula.text_);
    }
    std::ranges::copy(arguments, values.begin());
    return parser->Eval();
  }

private:
  struct Machine {
    std::mutex mutex;
    std::unique_ptr<mu::Parser> parser;
    std::vector<double> values;
  };

  std::array<Machine, 31> machines_;
};

bool Formula::is_marked(const Item& item) {
  return item.kind == Item::Kind::text && trimmed(item.text).starts_with('=');
}

bool Formula::can_name(std::string_view name) {
  static const std::vector<std::string> taken = names_of_functions();
  return !name.empty() && std::isdigit(static_cast<unsigned char>(name.front())) == 0 && folded(name) != "pi" &&
         std::ranges::count(taken, folded(name)) == 0;
}

Formula::Formula(const Item& item, std::string key)
    : text_(plain_form(item.kind == Item::Kind::number ? item.describe() : item.text)),
      key_(std::move(key)),
      origin_(item.origin),
      machines_(std::make_shared<Machines>()) {
  if (item.kind == Item::Kind::list || item.kind == Item::Kind::table || text_.empty()) {
    origin_.refuse(key_, "must be a number or a formula, not " + item.describe());
  }
  if (text_.size() > most_letters) {
    refuse(fmt::format("it is longer than the limit of {} letters. Give its parts names of their own", most_letters));
  }
  if (const std::string_view trap = trap_in(text_); !trap.empty()) {
    refuse(trap);
  }
  const std::unique_ptr<mu::Parser> parser = make_parser();
  try {
    parser->SetExpr(text_);
    for (const auto& [name, place] : parser->GetUsedVar()) {
      names_.push_back(name);
    }
    machines_->evaluate(*this, std::vector<double>(names_.size()));
  } catch (const mu::ParserError& error) {
    const bool calls = error.GetCode() == mu::ecUNEXPECTED_PARENS && error.GetToken() == "(";
    refuse(calls ? "a bracket follows something that is no function. A product needs its *. The functions are " +
                       listed(names_of_functions(), "and")
                 : error.GetMsg());
  }
}

double Formula::operator()(std::span<const double> arguments) const {
  if (std::ranges::any_of(arguments, [](double argument) { return std::isnan(argument); })) {
    return not_given;
  }
  const double value = machines_->evaluate(*this, arguments);
  return std::isfinite(value) ? value : not_given;
}

void Formula::refuse(std::string_view why) const {
  origin_.refuse(key_, fmt::format("in the formula {}: {}", in_quotes(text_), why));
}

}  // namespace snapsweep
