// Which places an edge joins. encodings/rules.py makes the sites, and explains their slack.
#pragma once

#include <array>

#include "support/basics.hpp"

// For a radius: x, y, z and half of the reach. For labels: x, y, width, height and two slacks.
using Site = std::array<double, 6>;
using Point = std::array<double, 3>;

// An edge can join two places only if their boxes meet. On a plane, the third axis is all zero.
struct Box {
  Point centre, halves;
};

struct Rule {
  Int labels;  // the label positions of a place: 1 or 4, or 0 for a radius
  bool globe;

  Int positions() const { return std::max(labels, 1); }

  Box box(const Site& site) const {
    if (!labels) return {{site[0], site[1], site[2]}, {site[3], site[3], globe ? site[3] : 0}};
    const auto [x, y, width, height, slack_x, slack_y] = site;
    if (labels == 4) return {{x, y, 0}, {width + slack_x, height + slack_y, 0}};
    return {{x + width / 2, y + height / 2, 0}, {width / 2 + slack_x, height / 2 + slack_y, 0}};
  }

  // Returns a number whose bit positions * i + j tells whether a's vertex i is joined to b's j.
  Int joins(const Site& a, const Site& b) const {
    if (labels) {
      const Int across = overlaps(b[0] - a[0], a[2], b[2], a[4] + b[4], kAcross);
      return across ? across & overlaps(b[1] - a[1], a[3], b[3], a[5] + b[5], kUp) : 0;
    }
    const double x = a[0] - b[0], y = a[1] - b[1], z = a[2] - b[2], reach = a[3] + b[3];
    return x * x + y * y + z * z <= reach * reach;
  }

 private:
  // Along one axis, a label lies ahead of its place or behind it. These are the bits of the pairs
  // of labels for each case. The corners are in the order ne, nw, se, sw.
  struct Pairs {
    Int both_ahead, facing, averted, both_behind;
  };
  static constexpr Pairs kAcross{0x0505, 0x0A0A, 0x5050, 0xA0A0};
  static constexpr Pairs kUp{0x0033, 0x00CC, 0x3300, 0xCC00};

  // Labels of sizes a and b belong to places that are `gap` apart.
  Int overlaps(double gap, double a, double b, double slack, const Pairs& pairs) const {
    const double low = gap - slack, high = gap + slack;
    const bool both_ahead = -b < low && high < a;
    if (labels == 1) return both_ahead;
    Int bits = both_ahead ? pairs.both_ahead : 0;
    if (low > 0 && high < a + b) bits |= pairs.facing;
    if (-a - b < low && high < 0) bits |= pairs.averted;
    if (-a < low && high < b) bits |= pairs.both_behind;
    return bits;
  }
};
