// Numbered places that come, move and go, and the edges that a step of theirs changes.
#pragma once

#include <bitset>
#include <tuple>

#include "encodings/grid.hpp"

// Two places, the lower number first, and the bits of `Rule::joins` for them.
struct Link {
  Int a, b, bits;
  bool operator<(const Link& other) const { return std::tie(a, b) < std::tie(other.a, other.b); }
};

// No edge is stored: a search finds it again. A step first lifts all places that move or go, and
// then puts down those that move or come, so it meets each link at most once before and once after.
class MovingSites {
 public:
  explicit MovingSites(const Rule& given) : rule(given) {}

  // Puts down a place whose edges the graph has already.
  void insert(Int place, const Site& site) {
    sites_.resize(std::max(count_of(sites_), place + 1));
    sites_[place] = site;
    grid_.add(rule.box(site), {place, site});
  }

  // Returns the number of its edges to other places, as `lift` does.
  Long put(Int place, const Site& site) {
    insert(place, site);
    return find_links(place, after_);
  }

  // The edges of a place that goes `for_good` are not reported: its vertices take them along.
  Long lift(Int place, bool for_good) {
    const std::size_t known = before_.size();
    const Long edges = find_links(place, before_);
    if (for_good) before_.resize(known);
    grid_.remove(rule.box(sites_[place]), place);
    return edges;
  }

  // Calls `lost` for each link with the bits that it has lost, and then `gained` likewise.
  template <class Lost, class Gained>
  void end_step(const Lost& lost, const Gained& gained) {
    tell_difference(before_, after_, lost);
    tell_difference(after_, before_, gained);
    before_.clear();
    after_.clear();
  }

  Int size() const { return count_of(sites_); }
  Long tests() const { return tests_; }

  const Rule rule;

 private:
  Long find_links(Int place, std::vector<Link>& links) {
    const Site site = sites_[place];
    Long edges = 0;
    for (const Grid::Bucket* bucket : grid_.around(rule.box(site))) {
      tests_ += count_of(bucket->entries);
      for (const auto& [other, there] : bucket->entries) {
        const Int bits = rule.joins(site, there);
        if (!bits || other == place) continue;
        links.push_back(place < other ? Link{place, other, bits}
                                      : Link{other, place, rule.joins(there, site)});
        edges += static_cast<Long>(std::bitset<16>(bits).count());
      }
    }
    return edges;
  }

  template <class Tell>
  void tell_difference(const std::vector<Link>& links, const std::vector<Link>& excepted,
                       const Tell& tell) {
    if (links.empty()) return;
    sorted_ = excepted;
    std::sort(sorted_.begin(), sorted_.end());
    for (Link link : links) {
      const auto same = std::lower_bound(sorted_.begin(), sorted_.end(), link);
      if (same != sorted_.end() && !(link < *same)) link.bits &= ~same->bits;
      if (link.bits) tell(link);
    }
  }

  Grid grid_;
  std::vector<Site> sites_;
  std::vector<Link> before_, after_, sorted_;
  Long tests_ = 0;
};
