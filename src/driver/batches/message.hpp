// Values as bytes, between processes of one build.
#pragma once

#include <string>
#include <type_traits>

#include "src/results/file/variable.hpp"
#include "src/study/keys/sources.hpp"

namespace snapsweep {

/// Packs or unpacks through the same calls, so the two cannot disagree.
class Message {
public:
  Message() = default;
  explicit Message(std::string received) : bytes_(std::move(received)), reading_(true) {}

  const std::string& bytes() const { return bytes_; }

  template <class Value>
  Message& pass(Value& value) {
    if constexpr (std::is_trivially_copyable_v<Value>) {
      pass_bytes(&value, sizeof value);
    } else {
      pass_parts(value);
    }
    return *this;
  }

private:
  void pass_bytes(void* data, std::size_t size) {
    if (reading_) {
      read_ += bytes_.copy(static_cast<char*>(data), size, read_);
    } else if (size > 0) {
      bytes_.append(static_cast<const char*>(data), size);
    }
  }

  template <class List>
  void pass_parts(List& list) {
    std::size_t size = list.size();
    pass(size);
    list.resize(size);
    if constexpr (std::is_trivially_copyable_v<typename List::value_type>) {
      pass_bytes(list.data(), size * sizeof(typename List::value_type));
    } else {
      for (auto& element : list) {
        pass(element);
      }
    }
  }

  void pass_parts(Spool& spool) {
    std::string bytes = spool.whole();
    pass(bytes);
    if (reading_) {
      spool = Spool(bytes);
    }
  }

  void pass_parts(NamedText& text) { pass(text.name).pass(text.text); }
  void pass_parts(Values& values) { pass(values.real).pass(values.single); }
  void pass_parts(Block& block) {
    pass(block.values);
    for (Reason& reason : block.reasons) {
      pass(reason.row).pass(reason.why);
    }
  }

  /// Without the table of cases, which may be too long for one message.
  void pass_parts(Sources& sources) {
    pass(sources.study).pass(sources.overrides).pass(sources.columns).pass(sources.tables);
  }

  std::string bytes_;
  std::size_t read_ = 0;
  bool reading_ = false;
};

}  // namespace snapsweep
