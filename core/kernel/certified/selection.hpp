// The real set, and the news of its changes.
#pragma once

#include <array>

#include "certified/ledger.hpp"
#include "structures/growing.hpp"

// Each reader learns of a change once, whenever it asks.
enum Reader { kValueReader, kUserReader, kStepReader, kReaders };

// Invariant: `cover(v)` counts v's chosen neighbours, and `cost()` adds up the chosen vertices.
// A vacant number, whose vertex was removed, may be chosen but is no member.
class Selection {
 public:
  Selection(const GrowingLists& graph, const Ledger& ledger) : graph_(graph), ledger_(ledger) {}

  bool chosen(Int v) const { return seats_[v].chosen; }
  bool member(Int v) const { return chosen(v) && !news_[v].vacant; }
  bool told(Reader reader, Int v) const { return news_[v].told[reader]; }
  Int cover(Int v) const { return seats_[v].cover; }
  Int dominators(Int v) const { return cover(v) + chosen(v); }
  Long cost() const { return cost_.clamped(); }

  void expect(Int v) const {
    prefetch(seats_[v]);
    prefetch(news_[v]);
  }

  void grow(Int count) {
    seats_.resize(count);
    news_.resize(count);
  }

  void flip(Int v) {
    seats_[v].chosen = !chosen(v);
    const Int change = chosen(v) ? 1 : -1;
    cost_.add(change * ledger_.cost(v));
    for (Int u : graph_[v]) seats_[u].cover += change;
    announce(v);
  }

  // `change` is 1 for an edge that came, and -1 for one that went.
  void edge_changed(Int u, Int v, Int change) {
    seats_[u].cover += change * chosen(v);
    seats_[v].cover += change * chosen(u);
  }

  void cost_changed(Int v, Long old) {
    if (chosen(v)) cost_.add(ledger_.cost(v) - old);
  }

  void set_vacant(Int v, bool vacant) {
    news_[v].vacant = vacant;
    announce(v);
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

 private:
  struct Seat {
    Int cover = 0;
    bool chosen = false;
  };
  struct News {
    bool vacant = false;
    std::array<bool, kReaders> told{}, unread{};
  };

  void announce(Int v) {
    for (Int reader = 0; reader < kReaders; ++reader) {
      if (!news_[v].unread[reader]) unread_[reader].push_back(v);
      news_[v].unread[reader] = true;
    }
  }

  const GrowingLists& graph_;
  const Ledger& ledger_;
  std::vector<Seat> seats_;
  std::vector<News> news_;
  std::array<Ints, kReaders> unread_;
  Total cost_;
};
