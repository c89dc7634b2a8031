#include "structures/growing.hpp"

#include <new>

void ShortList::enlarge(Int room) {
  room = std::max(room, room_ + room_ / 2);
  Int* far = new Int[room];
  std::copy(begin(), end(), far);
  if (room_ > kInline) delete[] store_.far;
  store_.far = far;
  room_ = room;
}

GrowingLists::GrowingLists(Lists lists) : rows_(lists.length()) {
  for (Int i = 0; i < lists.length(); ++i) rows_[i].assign(lists[i]);
}

void GrowingLists::append(Int i, Int item) {
  rows_[i].push_back(item);
  if (size_of(i) <= kLong) return;
  const auto index = indexes_.find(i);
  if (index == indexes_.end()) return;
  try {
    index->second[item] = size_of(i) - 1;
  } catch (const std::bad_alloc&) {
    indexes_.erase(index);
  }
}

bool GrowingLists::discard(Int i, Int item) {
  const Int place = find(i, item);
  if (place == kNone) return false;
  rows_[i].erase_at(place);
  if (size_of(i) < kLong) return true;
  const auto index = indexes_.find(i);
  if (index == indexes_.end()) return true;
  index->second.erase(item);
  if (place < size_of(i)) index->second.at(rows_[i][place]) = place;
  if (size_of(i) == kLong) indexes_.erase(index);
  return true;
}

bool GrowingLists::link(Int u, Int v) {
  if (u == v || linked(u, v)) return false;
  rows_[u].reserve(size_of(u) + 1);
  rows_[v].reserve(size_of(v) + 1);
  append(u, v);
  append(v, u);
  return true;
}

void GrowingLists::clear() {
  rows_.clear();
  indexes_.clear();
}

Int GrowingLists::find_in_index(Int i, Int item) const {
  auto index = indexes_.find(i);
  if (index == indexes_.end()) {
    try {
      Index places;
      for (Int place = 0; place < size_of(i); ++place) places[rows_[i][place]] = place;
      index = indexes_.emplace(i, std::move(places)).first;
    } catch (const std::bad_alloc&) {
      return rows_[i].find(item);
    }
  }
  const auto entry = index->second.find(item);
  return entry == index->second.end() ? kNone : entry->second;
}
