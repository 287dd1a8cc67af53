// Bytes too many to hold in memory, such as those of a table with millions of cases.
#pragma once

#include <cstddef>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace snapsweep {

/// Grows at its end. Past the first megabytes, its pages go to a nameless file in TMPDIR, which
/// copies share. Any number of threads may read it once it has stopped growing.
class Spool {
public:
  static constexpr std::size_t page_size = 1 << 14;

  Spool();
  explicit Spool(std::string_view bytes);

  /// An empty spool that shares this one's file, so that many need only one.
  Spool sibling() const;

  void append(std::string_view bytes);

  std::size_t size() const { return (full_pages_.size() * page_size) + tail_.size(); }
  std::size_t pages() const { return (size() + page_size - 1) / page_size; }
  std::string page(std::size_t index) const;
  std::string whole() const;

private:
  class Store;

  std::shared_ptr<Store> store_;
  std::vector<std::size_t> full_pages_;  ///< their places in the store
  std::string tail_;
};

/// A place in a spool, which must outlive it. A copy reads on by itself.
class SpoolReader {
public:
  explicit SpoolReader(const Spool& spool) : spool_(&spool) {}

  /// The next `count` bytes, or fewer at the end. They last until the next call.
  std::string_view peek(std::size_t count) {
    if (at_ + count > buffer_.size()) {
      load(count);
    }
    return std::string_view(buffer_).substr(at_, count);
  }

  std::string_view take(std::size_t count) {
    const std::string_view bytes = peek(count);
    at_ += bytes.size();
    return bytes;
  }

  /// Some of the next bytes, and none only at the end.
  std::string_view buffered() {
    peek(1);
    return std::string_view(buffer_).substr(at_);
  }

  bool done() { return peek(1).empty(); }

  /// With its line feed, if it has one.
  std::string take_line();
  /// Whole lines, about a megabyte of them.
  std::string take_lines();

private:
  void load(std::size_t count);

  const Spool* spool_;
  std::string buffer_;
  std::size_t at_ = 0;
  std::size_t next_page_ = 0;
};

}  // namespace snapsweep
