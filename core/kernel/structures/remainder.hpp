// The shrinking graph that forest.cpp orders.
#pragma once

#include <unordered_map>
#include <utility>

#include "support/basics.hpp"

// The graph that elimination leaves. Eliminated vertices stay in the lists until they are in the
// way, and tests between two hubs are remembered, so that a hub's leaf costs constant time.
class Remainder {
 public:
  // Starts a graph that has no vertex, in the memory of the last one.
  void clear() {
    degree.clear();
    gone.clear();
    known_.clear();
  }

  void add_vertex(Ints& near) {
    std::sort(near.begin(), near.end());
    if (near_.size() == degree.size()) near_.emplace_back();
    near_[degree.size()].assign(near.begin(), std::unique(near.begin(), near.end()));
    degree.push_back(count_of(near_[degree.size()]));
    gone.push_back(false);
  }

  const Ints& neighbours(Int v) {
    Ints& list = near_[v];
    if (count_of(list) != degree[v])
      list.erase(std::remove_if(list.begin(), list.end(), [&](Int u) { return gone[u]; }),
                 list.end());
    return list;
  }

  bool adjacent(Int u, Int v) {
    if (degree[u] > degree[v]) std::swap(u, v);
    auto scan = [&] {
      const Ints& list = neighbours(u);
      return std::find(list.begin(), list.end(), v) != list.end();
    };
    if (degree[u] <= kHub) return scan();
    auto [entry, fresh] = known_.try_emplace(key(u, v), false);
    if (fresh) entry->second = scan();
    return entry->second;
  }

  // Visits the neighbours that v has in common with each of `others`.
  template <class Visit>
  void for_common_neighbours(Int v, In<Int> others, Visit visit) {
    marks_.reset(count_of(degree));
    if (degree[v] <= kLong)
      for (Int w : neighbours(v)) marks_.put(w);
    for (Int u : others) {
      const auto [fewer, more] = degree[u] <= degree[v] ? std::pair(u, v) : std::pair(v, u);
      const bool marking = degree[more] <= kLong;
      for (Int w : neighbours(marking ? u : fewer))
        if (marking ? marks_.has(w) : adjacent(w, more)) visit(w);
    }
  }

  void link(Int u, Int v) {
    near_[u].push_back(v);
    near_[v].push_back(u);
    ++degree[u];
    ++degree[v];
    if (auto entry = known_.find(key(u, v)); entry != known_.end()) entry->second = true;
  }

  static constexpr Int kHub = 128;
  Ints degree;
  Flags gone;

 private:
  static constexpr Int kLong = 1024;  // a longer list is not read for the sake of a shorter one
  static Long key(Int u, Int v) { return Long{std::min(u, v)} << 32 | std::max(u, v); }
  std::vector<Ints> near_;
  Marks marks_;
  std::unordered_map<Long, bool> known_;
};
