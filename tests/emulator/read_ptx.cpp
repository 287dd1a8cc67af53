#include <fmt/format.h>

#include <algorithm>
#include <cstring>
#include <sstream>

#include "tests/emulator/actions.hpp"

namespace snapsweep::emulator {

namespace {

using Words = std::vector<std::string>;

Words words_of(std::string_view text, const char* separators) {
  Words words;
  for (std::size_t start = 0; (start = text.find_first_not_of(separators, start)) != std::string_view::npos;) {
    start += words.emplace_back(text.substr(start, text.find_first_of(separators, start) - start)).size();
  }
  return words;
}

int aligned(int offset, int alignment = 16) { return (offset + alignment - 1) / alignment * alignment; }

/// 0 for a predicate.
int bits_in(const std::string& type) {
  const std::size_t digit = type.find_first_of("0123456789");
  return digit == std::string::npos ? 0 : std::stoi(type.substr(digit));
}

/// Moves and parameters vanish into the operands of machine code, and a quotient or a root is a short routine there.
void weigh(const Words& parts, Instruction& instruction) {
  const auto is_one_of = [&parts](const Words& names) { return std::ranges::count(names, parts[0]) > 0; };
  const bool is_real = parts.back().starts_with('f');
  if (is_one_of({"mov", "cvta"}) || (parts.size() > 1 && parts[1] == "param") ||
      (is_real && is_one_of({"abs", "neg"}))) {
    instruction.issued = 0;
  } else if (is_one_of({"div", "rem", "rcp", "sqrt"})) {
    const int exact = parts[0] == "rcp" ? 10 : 15;
    instruction.issued = parts[1] == "approx" ? 2 : exact;
  }
  if (std::ranges::count(parts, "f64") > 0 && !is_one_of({"ld", "st", "selp", "copysign"})) {
    instruction.doubles = instruction.issued > 1 ? (instruction.issued + 1) / 2 : instruction.issued;
  }
}

/// What is declared outside the kernels.
struct Module {
  Words dynamic_arrays;                       ///< the names of the shared memory that a launch adds
  std::map<std::string, std::string> tables;  ///< by name

  /// As in `.global .align 8 .b8 name[16] = {1, 2};`, where the rest are zero.
  void add_table(const std::string& line) {
    const Words words = words_of(line.substr(line.find(".b8 ") + 4), " []={},;");
    std::string& bytes = tables[words[0]] = std::string(std::stoul(words[1]), '\0');
    std::ranges::transform(words.begin() + 2, words.end(), bytes.begin(),
                           [](const std::string& word) { return static_cast<char>(std::stoi(word)); });
  }
};

class KernelReader {
public:
  KernelReader(Kernel& kernel, const Module& module) : kernel_(kernel), module_(module) {
    for (const char* name : {"%tid.x", "%ntid.x", "%ctaid.x", "%nctaid.x", "%laneid", "%lanemask_ge"}) {
      registers_.emplace(name, registers_.size());
    }
    kernel_.registers.resize(specials);
  }

  void read(const std::string& statement, int line) {
    line_ = line;
    const Words words = words_of(statement, " \t,{}");
    if (words.empty() || words[0] == ")") {
      return;
    }
    if (words[0].ends_with(':')) {
      labels_[words[0].substr(0, words[0].size() - 1)] = static_cast<int>(kernel_.code.size());
    } else if (words[0].starts_with('.')) {
      declare(words);
    } else {
      kernel_.code.push_back(decode(words));
    }
  }

  void finish() {
    for (const auto& [place, label] : jumps_) {
      kernel_.code[place].target = labels_.at(label);
    }
    kernel_.shared_bytes = aligned(kernel_.shared_bytes);
    for (const auto& [index, bits] : dynamic_uses_) {
      fill(index, kernel_.shared_bytes, bits);
    }
    kernel_.register_count = static_cast<int>(kernel_.registers.size());
    find_joins(kernel_.code);
  }

private:
  [[noreturn]] void refuse(const std::string& what) const {
    throw Fault(fmt::format("PTX line {}: {} is not implemented in the interpreter", line_, what));
  }

  void declare(const Words& words) {
    const std::map<std::string, int*> spaces{
        {".param", &kernel_.parameter_bytes}, {".shared", &kernel_.shared_bytes}, {".local", &kernel_.local_bytes}};
    if (words[0] == ".maxntid") {
      kernel_.most_threads = std::stoi(words[1]);
    } else if (words[0] == ".reg") {
      for (std::size_t index = 2; index < words.size(); ++index) {
        register_bits_[words_of(words[index], "<")[0]] = bits_in(words[1]);
      }
    } else if (spaces.contains(words[0])) {
      const Words name = words_of(words.back(), "[]");
      const int unit = bits_in(words[words[1] == ".align" ? 3 : 1]) / 8;
      const int size = unit * (name.size() > 1 ? std::stoi(name[1]) : 1);
      const int alignment = words[1] == ".align" ? std::stoi(words[2]) : unit;
      int& used = *spaces.at(words[0]);
      symbols_[name[0]] = used = aligned(used, alignment);
      if (words[0] == ".param") {
        kernel_.parameters.push_back({used, size});
      }
      used += size;
    }
  }

  /// -1 for what is no register.
  int held_bits(const std::string& word) const {
    for (const std::string& name : {word, word.substr(0, word.find_last_not_of("0123456789") + 1)}) {
      if (register_bits_.contains(name)) {
        return register_bits_.at(name);
      }
    }
    return registers_.contains(word) ? 32 : -1;
  }

  void fill(int index, std::uint64_t value, int bits) {
    auto* const bytes = reinterpret_cast<char*>(&kernel_.registers[index]);
    std::memset(bytes, value != 0 ? 0xff : 0, sizeof(Register));
    for (int lane = 0; lane < warp_size; ++lane) {
      std::memcpy(bytes + (lane * bits / 8), &value, bits / 8);
    }
  }

  /// A constant gets a register of its own, which holds it in `bits`.
  int operand(const std::string& word, int bits) {
    const bool is_register = held_bits(word) >= 0 || word == "_";
    const auto [place, is_new] =
        registers_.try_emplace(is_register ? word : fmt::format("{}/{}", word, bits), kernel_.registers.size());
    if (!is_new) {
      return place->second;
    }
    kernel_.registers.emplace_back();
    if (std::ranges::count(module_.dynamic_arrays, word) > 0) {
      dynamic_uses_.emplace_back(place->second, bits);
    } else if (module_.tables.contains(word)) {
      kernel_.parameter_bytes = aligned(kernel_.parameter_bytes);
      kernel_.tables.resize(aligned(static_cast<int>(kernel_.tables.size())));
      fill(place->second, Memory::constant_window + kernel_.parameter_bytes + kernel_.tables.size(), bits);
      kernel_.tables += module_.tables.at(word);
    } else if (symbols_.contains(word)) {
      fill(place->second, symbols_.at(word), bits);
    } else if (word.starts_with("0f") || word.starts_with("0d")) {
      fill(place->second, std::stoull(word.substr(2), nullptr, 16), bits);
    } else if (word.find_first_of("-0123456789") == 0) {
      fill(place->second, std::stoull(word, nullptr, 0), bits);
    } else if (!is_register) {
      refuse(word);
    }
    return place->second;
  }

  Instruction decode(Words words) {
    Instruction instruction{.line = line_};
    if (words[0].starts_with('@')) {
      instruction.negated = words[0][1] == '!';
      instruction.guard = operand(words[0].substr(instruction.negated ? 2 : 1), 0);
      words.erase(words.begin());
    }
    const Words parts = words_of(words[0], ".");
    weigh(parts, instruction);
    if (parts[0] == "bra") {
      instruction.flow = Flow::jump;
      jumps_.emplace_back(kernel_.code.size(), words[1]);
    } else if (parts[0] == "ret" || words[0] == "bar.sync") {
      instruction.flow = parts[0] == "ret" ? Flow::leave : Flow::barrier;
      kernel_.has_barrier = kernel_.has_barrier || instruction.flow == Flow::barrier;
    } else {
      const bool is_access = parts[0] == "ld" || parts[0] == "st" || parts[0] == "atom";
      is_access ? decode_access(words, parts, instruction) : decode_operation(words, parts, instruction);
      if (instruction.action == nullptr) {
        refuse(words[0]);
      }
    }
    return instruction;
  }

  void decode_operation(const Words& words, const Words& parts, Instruction& instruction) {
    const std::string& head = parts[0];
    const std::string& type = parts.back();
    std::string name = head;
    for (std::size_t index = 1; index + 1 < parts.size(); ++index) {
      name += parts[index] == "rn" || parts[index] == "ftz" ? "" : "." + parts[index];
    }
    if (head == "mov" && words.size() > 3) {
      name = held_bits(words[1]) == bits_in(type) ? "pack" : "unpack";
    }
    for (std::size_t index = 1; index < words.size(); ++index) {
      const Words pair = words_of(words[index], "|");
      const bool is_word = ((head == "shl" || head == "shr") && index == 3) || (head == "bfi" && index > 3) ||
                           head == "vote" || head == "bar";
      const int bits = name == "pack" ? bits_in(type) / 2 : bits_in(type);
      instruction.operands.at(index - 1) = operand(pair[0], is_word ? 32 : bits);
      if (pair.size() > 1) {
        instruction.operands[Instruction::extra] = head == "shfl" ? operand(pair[1], 0) : (refuse(words[index]), 0);
      }
    }
    if (head == "cvt") {
      const std::string& to = parts[parts.size() - 2];
      const bool rounds_as_usual =
          parts.size() == 3 || (parts.size() == 4 && parts[1] == (to[0] == 'f' ? "rn" : "rzi"));
      instruction.action = rounds_as_usual ? conversion(to, type, held_bits(words[2])) : nullptr;
    } else if (instruction.action = special_action(name, type); instruction.action == nullptr && type != "pred") {
      instruction.action = arithmetic(name, type);
    }
  }

  void decode_access(Words words, const Words& parts, Instruction& instruction) {
    static const std::map<std::string, Space> spaces{
        {"global", Space::global}, {"shared", Space::shared}, {"local", Space::local}, {"param", Space::parameter}};
    for (const std::string& part : parts) {
      instruction.space = spaces.contains(part) ? spaces.at(part) : instruction.space;
      instruction.width = part == "v2" || part == "v4" ? static_cast<std::uint8_t>(bits_in(part)) : instruction.width;
      instruction.is_ordered = instruction.is_ordered || part == "atom" || part == "volatile" || part == "relaxed";
    }
    const auto bracket = std::ranges::find_if(words, [](const std::string& word) { return word.starts_with('['); });
    const Words address = words_of(*bracket, "[]+");
    words.erase(bracket);
    instruction.operands[Instruction::extra] = operand(address[0], 64);
    instruction.has_short_address = held_bits(address[0]) == 32;
    instruction.offset = address.size() > 1 ? std::stoi(address[1]) : 0;

    const std::string& type = parts.back();
    int held = std::max(bits_in(type), 16);
    for (std::size_t index = 1; index < words.size(); ++index) {
      held = std::max(held, held_bits(words[index]));
    }
    for (std::size_t index = 1; index < words.size(); ++index) {
      instruction.operands.at(index - 1) = operand(words[index], held);
    }
    if (parts[0] == "atom") {
      instruction.action = std::ranges::count(parts, "add") > 0 ? atomic_add(type) : nullptr;
    } else {
      instruction.action = parts[0] == "ld" ? load(type, held) : store(type, held);
    }
  }

  Kernel& kernel_;
  const Module& module_;
  int line_ = 0;
  std::map<std::string, int> registers_;
  std::map<std::string, int> register_bits_;  ///< by name, or by that of a numbered set
  std::map<std::string, int> labels_;
  std::map<std::string, int> symbols_{{"%ctaid.y", 0}, {"%nctaid.y", 1}};
  std::vector<std::pair<std::size_t, std::string>> jumps_;
  std::vector<std::pair<int, int>> dynamic_uses_;  ///< a register, and its bits
};

}  // namespace

std::map<std::string, Kernel> read_ptx(std::string_view text) {
  std::map<std::string, Kernel> kernels;
  Module module;
  std::istringstream lines{std::string(text)};
  int number = 0;
  const auto next = [&](std::string& line) {
    ++number;
    return !std::getline(lines, line).fail();
  };
  for (std::string line; next(line);) {
    if (line.starts_with(".extern .shared")) {
      module.dynamic_arrays.push_back(words_of(line, " [];").back());
    } else if (line.starts_with(".global ") && line.find(".b8 ") != std::string::npos) {
      module.add_table(line);
    } else if (const std::size_t entry = line.find(".entry "); entry != std::string::npos) {
      const std::string name = words_of(line.substr(entry), " (")[1];
      kernels[name].name = name;
      KernelReader reader(kernels[name], module);
      for (std::ptrdiff_t depth = 0; next(line) && (depth != 1 || line != "}");) {
        line = line.substr(0, line.find("//"));
        depth += std::ranges::count(line, '{') - std::ranges::count(line, '}');
        for (const std::string& statement : words_of(line, ";")) {
          reader.read(statement, number);
        }
      }
      reader.finish();
    }
  }
  return kernels;
}

}  // namespace snapsweep::emulator
