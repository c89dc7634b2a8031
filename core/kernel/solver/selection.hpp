// The real set, and the news of its changes.
#pragma once

#include <array>

#include "solver/dual_bound.hpp"
#include "structures/growing.hpp"

// Each reader learns of a change once, whenever it asks.
enum Reader { kValueReader, kUserReader, kStepReader, kReaders };

// Invariant: `cover(v)` counts v's chosen neighbours, and `cost()` is what the set costs the user.
// A vacant number, whose vertex was removed, may be chosen but is no member.
class Selection {
 public:
  Selection(const GrowingLists& graph, const DualBound& bound) : graph_(graph), bound_(bound) {}

  bool chosen(Int v) const { return entries_[v].chosen; }
  bool member(Int v) const { return chosen(v) && !news_[v].vacant; }
  bool told(Reader reader, Int v) const { return news_[v].told[reader]; }
  Int cover(Int v) const { return entries_[v].cover; }
  Int dominators(Int v) const { return cover(v) + chosen(v); }
  Int cover_names(Int v) const { return entries_[v].names; }
  Int vacancies() const { return vacancies_; }
  Long cost() const { return cost_.clamped() + bound_.offset(); }

  // Returns the sign of what flipping v gains.
  Int flip_gain(Int v) const { return chosen(v) ? -bound_.sign : bound_.sign; }

  // Returns v's cost as a move sees it: the switching cost favours the side where the step found v.
  Long biased_cost(Int v) const {
    if (!switch_cost || news_[v].new_in_step) return bound_.cost(v);
    return bound_.cost(v) + bound_.sign * (told(kStepReader, v) ? switch_cost : -switch_cost);
  }

  // Whether a flip that gains v's cost is worth it. A cost of 0 is, unless a switch is charged.
  bool pays_to_flip(Int v) const { return biased_cost(v) > 0 || biased_cost(v) == bound_.cost(v); }

  void prefetch(Int v) const {
    prefetch_item(entries_[v]);
    prefetch_item(news_[v]);
  }

  void grow(Int count) {
    entries_.resize(count);
    news_.resize(count);
  }

  void flip(Int v) {
    entries_[v].chosen = !chosen(v);
    const Int change = chosen(v) ? 1 : -1;
    cost_.add(change * bound_.cost(v));
    for (Int u : graph_[v]) {
      entries_[u].cover += change;
      entries_[u].names ^= v;
    }
    announce(v);
  }

  // `change` is 1 for an edge that came, and -1 for one that went.
  void edge_changed(Int u, Int v, Int change) {
    entries_[u].cover += change * chosen(v);
    entries_[v].cover += change * chosen(u);
    entries_[u].names ^= v * chosen(v);
    entries_[v].names ^= u * chosen(u);
  }

  void cost_changed(Int v, Long old) {
    if (chosen(v)) cost_.add(bound_.cost(v) - old);
  }

  void set_vacant(Int v, bool vacant) {
    vacancies_ += vacant - std::exchange(news_[v].vacant, vacant);
    announce(v);
  }

  void arrived(Int v) {
    set_vacant(v, false);
    news_[v].new_in_step = true;
    arrivals_.push_back(v);
  }

  // Starts the next step from the set as it is, and returns how many vertices the last one moved.
  Long end_step() {
    for (Int v : arrivals_) news_[v].new_in_step = false;
    arrivals_.clear();
    Long flips = 0;
    read_news(kStepReader, [&](Int) { ++flips; });
    return flips;
  }

  // Calls `tell` for each vertex whose membership differs from what the reader was last told.
  template <class Tell>
  void read_news(Reader reader, const Tell& tell) {
    for (Int v : unread_[reader]) {
      news_[v].unread[reader] = false;
      if (told(reader, v) == member(v)) continue;
      news_[v].told[reader] = member(v);
      tell(v);
    }
    unread_[reader].clear();
  }

  void check() const {
    Total cost;
    Int vacancies = 0;
    for (Int v = 0; v < count_of(entries_); ++v) {
      const auto count =
          std::count_if(graph_[v].begin(), graph_[v].end(), [&](Int u) { return chosen(u); });
      ensure(count == cover(v), "a vertex's cover must count its chosen neighbours");
      cost.add(chosen(v) * bound_.cost(v));
      vacancies += news_[v].vacant;
    }
    ensure(cost.clamped() == cost_.clamped(), "the set's cost must add up its members");
    ensure(vacancies == vacancies_, "the vacant numbers must be counted");
  }

  Long switch_cost = 0;  // for each vertex that a move takes from its side

 private:
  struct Entry {
    Int cover = 0;
    Int names = 0;  // the exclusive or of the chosen neighbours, which names a single one
    bool chosen = false;
  };
  struct News {
    bool vacant = false, new_in_step = false;
    std::array<bool, kReaders> told{}, unread{};
  };

  void announce(Int v) {
    for (Int reader = 0; reader < kReaders; ++reader) {
      if (!news_[v].unread[reader]) unread_[reader].push_back(v);
      news_[v].unread[reader] = true;
    }
  }

  const GrowingLists& graph_;
  const DualBound& bound_;
  std::vector<Entry> entries_;
  std::vector<News> news_;
  std::array<Ints, kReaders> unread_;
  Ints arrivals_;
  Total cost_;
  Int vacancies_ = 0;
};
