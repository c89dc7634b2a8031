// The vertices, ranked by how much of the gap a repair around them can hope to close.
#pragma once

#include "basics.hpp"

// A binary heap of the vertices with a positive hope. A vertex's rung counts the efforts that have
// been tried around it since an update last widened the gap there.
class GapQueue {
 public:
  void grow(Int count) { entries_.resize(count); }
  void expect(Int v) const { prefetch(entries_[v]); }
  Int first() const { return heap_.empty() ? kNone : heap_[0].vertex; }
  Int rung(Int v) const { return entries_[v].rung; }
  void set_rung(Int v, Int rung) { entries_[v].rung = rung; }

  // An update moved the gap by this much at v.
  void blame(Int v, double change) {
    if (change > 0) set_rung(v, 0);
    const Int place = entries_[v].place;
    set_hope(v, change + (place == kNone ? 0 : heap_[place].hope));
  }

  void set_hope(Int v, double hope) {
    Int place = entries_[v].place;
    if (hope >= 1) {
      if (place == kNone) {
        place = count_of(heap_);
        heap_.emplace_back();
      }
      sift({static_cast<float>(hope), v}, place);
    } else if (place != kNone) {
      const Ranked last = heap_.back();
      heap_.pop_back();
      entries_[v].place = kNone;
      if (last.vertex != v) sift(last, place);
    }
  }

 private:
  struct Entry {
    Int place = kNone, rung = 0;
  };
  struct Ranked {
    float hope;
    Int vertex;
  };

  void put(Ranked item, Int place) {
    heap_[place] = item;
    entries_[item.vertex].place = place;
  }

  // Puts an item into the hole at `place`, and moves it up or down to where it belongs.
  void sift(Ranked item, Int place) {
    for (; place && heap_[(place - 1) / 2].hope < item.hope; place = (place - 1) / 2)
      put(heap_[(place - 1) / 2], place);
    for (Int child = 2 * place + 1; child < count_of(heap_); child = 2 * place + 1) {
      if (child + 1 < count_of(heap_) && heap_[child + 1].hope > heap_[child].hope) ++child;
      if (heap_[child].hope <= item.hope) break;
      put(heap_[child], place);
      place = child;
    }
    put(item, place);
  }

  std::vector<Entry> entries_;
  std::vector<Ranked> heap_;
};
