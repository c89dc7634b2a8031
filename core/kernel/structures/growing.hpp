// Lists that change one item at a time: the graph, and the priced cliques.
#pragma once

#include <memory>
#include <unordered_map>
#include <utility>

#include "support/basics.hpp"

// A list of numbers that needs no allocation while it is as short as a planar graph's usual row.
class alignas(32) ShortList {
 public:
  ShortList() = default;
  ShortList(ShortList&& other) noexcept
      : size_(std::exchange(other.size_, 0)),
        room_(std::exchange(other.room_, kInline)),
        store_(other.store_) {}
  ShortList& operator=(ShortList&&) = delete;
  ~ShortList() {
    if (room_ > kInline) delete[] store_.far;
  }

  Int size() const { return size_; }
  const Int* begin() const { return room_ > kInline ? store_.far : store_.near; }
  const Int* end() const { return begin() + size_; }
  Int operator[](Int i) const { return begin()[checked_index(i, size_)]; }
  Int& operator[](Int i) {
    return (room_ > kInline ? store_.far : store_.near)[checked_index(i, size_)];
  }
  In<Int> items() const { return {begin(), size_}; }

  // Returns the place of an item, or kNone.
  Int find(Int item) const {
    const Int* items = begin();
    Int place = size_ - 1;
    while (place >= 0 && items[place] != item) --place;
    return place;
  }

  void reserve(Int room) {
    if (room > room_) enlarge(room);
  }

  void push_back(Int item) {
    reserve(size_ + 1);
    (*this)[size_++] = item;
  }

  // Fills the gap with the last item.
  void erase_at(Int place) {
    (*this)[place] = (*this)[size_ - 1];
    --size_;
  }

  void assign(In<Int> items) {
    size_ = 0;
    reserve(static_cast<Int>(items.size));
    for (Int item : items) (*this)[size_++] = item;
  }

  void clear() { size_ = 0; }

 private:
  static constexpr Int kInline = 6;
  void enlarge(Int room);

  Int size_ = 0;
  Int room_ = kInline;
  union {
    Int near[kInline];
    Int* far;
  } store_{};
};

// No list holds an item twice. A long list has an index, so that a change at a hub takes constant
// time. A call that runs out of memory changes nothing.
class GrowingLists {
 public:
  GrowingLists() = default;
  explicit GrowingLists(Lists lists);
  GrowingLists(GrowingLists&&) = default;
  GrowingLists& operator=(GrowingLists&&) = default;

  Int length() const { return count_of(rows_); }
  In<Int> operator[](Int i) const { return rows_[i].items(); }
  Int size_of(Int i) const { return rows_[i].size(); }
  void prefetch(Int i) const { prefetch_item(rows_[i]); }
  bool has(Int i, Int item) const { return find(i, item) != kNone; }
  bool linked(Int u, Int v) const { return size_of(u) < size_of(v) ? has(u, v) : has(v, u); }

  void extend(Int count) { rows_.resize(rows_.size() + count); }
  void append(Int i, Int item);
  bool discard(Int i, Int item);
  bool link(Int u, Int v);
  bool unlink(Int u, Int v) { return discard(u, v) && discard(v, u); }
  void clear();

 private:
  using Index = std::unordered_map<Int, Int>;  // from an item to its place
  static constexpr Int kLong = 512;

  Int find(Int i, Int item) const {
    return size_of(i) > kLong ? find_in_index(i, item) : rows_[i].find(item);
  }
  Int find_in_index(Int i, Int item) const;

  std::vector<ShortList> rows_;
  mutable std::unordered_map<Int, Index> indexes_;  // made at a long list's first search
};
