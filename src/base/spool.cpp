#include "src/base/spool.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <system_error>

#include "snapsweep/errors.hpp"
#include "src/base/immovable.hpp"
#include "src/base/standard_streams.hpp"

namespace snapsweep {

class Spool::Store : Immovable {
public:
  ~Store() {
    if (file_ >= 0) {
      ::close(file_);
    }
  }

  /// Returns the page's place.
  std::size_t put(const std::string& page) {
    if (pages_ < pages_in_memory) {
      memory_.push_back(page);
    } else {
      if (file_ < 0) {
        open_file();
      }
      transfer(::pwrite, page.data(), pages_);
    }
    return pages_++;
  }

  std::string get(std::size_t place) const {
    if (place < pages_in_memory) {
      return memory_[place];
    }
    std::string page(page_size, '\0');
    transfer(::pread, page.data(), place);
    return page;
  }

private:
  static constexpr std::size_t pages_in_memory = (std::size_t{2} << 20) / page_size;

  void open_file() {
    const char* chosen = std::getenv("TMPDIR");  // NOLINT(concurrency-mt-unsafe): nothing here sets a variable
    folder_ = chosen != nullptr && *chosen != '\0' ? chosen : "/tmp";
    std::string path = folder_ + "/snapsweep-XXXXXX";
    occupy_closed_streams();
    file_ = ::mkostemp(path.data(), O_CLOEXEC);
    if (file_ < 0) {
      fail(errno);
    }
    ::unlink(path.c_str());  // so that no kill leaves it behind
  }

  template <class Call, class Byte>
  void transfer(Call call, Byte* page, std::size_t place) const {
    for (std::size_t done = 0; done < page_size;) {
      const auto offset = static_cast<off_t>(((place - pages_in_memory) * page_size) + done);
      const ssize_t moved = call(file_, page + done, page_size - done, offset);
      if (moved > 0) {
        done += static_cast<std::size_t>(moved);
      } else if (moved == 0 || errno != EINTR) {
        fail(moved == 0 ? EIO : errno);
      }
    }
  }

  [[noreturn]] void fail(int cause) const {
    throw MachineError(fmt::format("{}: cannot hold the scratch copy of a long table: {}. Set TMPDIR to another folder",
                                   folder_, std::generic_category().message(cause)));
  }

  std::vector<std::string> memory_;
  std::size_t pages_ = 0;
  std::string folder_;
  int file_ = -1;
};

Spool::Spool() : store_(std::make_shared<Store>()) {}

Spool::Spool(std::string_view bytes) : Spool() { append(bytes); }

Spool Spool::sibling() const {
  Spool empty;
  empty.store_ = store_;
  return empty;
}

void Spool::append(std::string_view bytes) {
  while (!bytes.empty()) {
    const std::string_view fitting = bytes.substr(0, page_size - tail_.size());
    tail_ += fitting;
    bytes.remove_prefix(fitting.size());
    if (tail_.size() == page_size) {
      full_pages_.push_back(store_->put(tail_));
      tail_.clear();
    }
  }
}

std::string Spool::page(std::size_t index) const {
  return index < full_pages_.size() ? store_->get(full_pages_[index]) : tail_;
}

std::string Spool::whole() const {
  std::string bytes;
  for (std::size_t index = 0; index < pages(); ++index) {
    bytes += page(index);
  }
  return bytes;
}

void SpoolReader::load(std::size_t count) {
  buffer_.erase(0, at_);
  at_ = 0;
  while (buffer_.size() < count && next_page_ < spool_->pages()) {
    buffer_ += spool_->page(next_page_++);
  }
}

std::string SpoolReader::take_line() {
  constexpr std::size_t glance = 256;
  std::string line;
  while (!line.ends_with('\n') && !done()) {
    const std::size_t feed = peek(glance).find('\n');
    line += take(feed == std::string_view::npos ? glance : feed + 1);
  }
  return line;
}

std::string SpoolReader::take_lines() {
  const std::string most(take(std::size_t{1} << 20));
  return most + take_line();
}

}  // namespace snapsweep
