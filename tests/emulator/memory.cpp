#include "tests/emulator/memory.hpp"

#include <fmt/format.h>

#include <cstring>
#include <utility>

namespace snapsweep::emulator {

Region::Region(Address size, int device)
    : size_(size),
      device_(device),
      bytes_(static_cast<std::uint8_t*>(std::calloc(size + 1, 1))),
      visits_(static_cast<Visit*>(std::calloc(2 * ((size / word_size) + 1), sizeof(Visit)))),
      touches_(static_cast<std::uint32_t*>(std::calloc(2 * ((size / sector_size) + 1), sizeof(std::uint32_t)))) {
  spoil();
}

void Region::spoil() const { std::memset(bytes_.get(), 0xcd, size_); }

bool Region::visit(Address offset, Address size, bool writes, std::uint32_t thread, const Clock& clock) const {
  for (Address word = offset / word_size; word * word_size < offset + size; ++word) {
    Visit& writer = visits_.get()[2 * word];
    Visit& reader = visits_.get()[(2 * word) + 1];
    const bool is_read_by_another = reader.races_with(thread, clock);
    if (writer.races_with(thread, clock) || (writes && is_read_by_another)) {
      return false;
    }
    (writes ? writer : reader) = is_read_by_another ? Visit{reader.stretch, Visit::several} : Visit{clock.now, thread};
  }
  return true;
}

bool Region::touch(Address offset, bool writes, const Clock& clock) const {
  return std::exchange(touches_.get()[(2 * (offset / sector_size)) + (writes ? 1 : 0)], clock.now) != clock.now;
}

Address Memory::allocate(Address size, int device) {
  regions_.push_back(std::make_unique<Region>(size, device));
  used_ += size;
  return first_address + ((regions_.size() - 1) << offset_bits);
}

void Memory::release(Address address) {
  if (find(address) == nullptr || (address & offset_mask) != 0) {
    throw Fault(fmt::format("{:#x} is freed, and was not allocated", address));
  }
  used_ -= find(address)->size();
  regions_[(address - first_address) >> offset_bits].reset();
}

std::uint8_t* Memory::bytes_at(Address address, Address size) const {
  const Region* region = find(address);
  if (region == nullptr || (address & offset_mask) + size > region->size()) {
    throw Fault(fmt::format("{} bytes at {:#x} are not device memory", size, address));
  }
  return region->at(address & offset_mask);
}

}  // namespace snapsweep::emulator
