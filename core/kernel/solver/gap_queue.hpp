// The vertices, ranked by how much of the gap a repair around them may close.
#pragma once

#include "support/basics.hpp"

// A binary heap of the vertices with a positive priority. A vertex's level counts the effort levels
// that have been tried around it since an update last widened the gap there.
class GapQueue {
 public:
  void grow(Int count) { entries_.resize(count); }
  void prefetch(Int v) const { prefetch_item(entries_[v]); }
  Int first() const { return heap_.empty() ? kNone : heap_[0].vertex; }
  double top_priority() const { return heap_.empty() ? 0 : heap_[0].priority; }
  bool has(Int v) const { return entries_[v].place != kNone; }
  Int level(Int v) const { return entries_[v].level; }
  void set_level(Int v, Int level) { entries_[v].level = level; }

  // An update moved the gap by this much at v.
  void attribute(Int v, double change) {
    if (change > 0) set_level(v, 0);
    const Int place = entries_[v].place;
    set_priority(v, change + (place == kNone ? 0 : heap_[place].priority));
  }

  // Queues a part of the gap that the levels below this one have failed to close.
  void postpone(Int v, double gap, Int level, double discount) {
    set_level(v, level);
    for (Int tried = 0; tried < std::max(level, 1); ++tried) gap *= discount;
    set_priority(v, gap);
  }

  void set_priority(Int v, double priority) {
    Int place = entries_[v].place;
    if (priority >= 1) {
      if (place == kNone) {
        place = count_of(heap_);
        heap_.emplace_back();
      }
      sift({static_cast<float>(priority), v}, place);
    } else if (place != kNone) {
      const Ranked last = heap_.back();
      heap_.pop_back();
      entries_[v].place = kNone;
      if (last.vertex != v) sift(last, place);
    }
  }

  void check() const {
    for (Int place = 0; place < count_of(heap_); ++place) {
      ensure(entries_[heap_[place].vertex].place == place, "a queued vertex must know its place");
      ensure(heap_[place].priority <= heap_[(place - 1) / 2].priority, "the queue must be a heap");
    }
  }

 private:
  struct Entry {
    Int place = kNone, level = 0;
  };
  struct Ranked {
    float priority;
    Int vertex;
  };

  void put(Ranked item, Int place) {
    heap_[place] = item;
    entries_[item.vertex].place = place;
  }

  // Puts an item into the hole at `place`, and moves it up or down to where it belongs.
  void sift(Ranked item, Int place) {
    for (; place && heap_[(place - 1) / 2].priority < item.priority; place = (place - 1) / 2)
      put(heap_[(place - 1) / 2], place);
    for (Int child = 2 * place + 1; child < count_of(heap_); child = 2 * place + 1) {
      if (child + 1 < count_of(heap_) && heap_[child + 1].priority > heap_[child].priority) ++child;
      if (heap_[child].priority <= item.priority) break;
      put(heap_[child], place);
      place = child;
    }
    put(item, place);
  }

  std::vector<Entry> entries_;
  std::vector<Ranked> heap_;
};
