// Boxes that come and go, and a search for those near a box.
#pragma once

#include <unordered_map>

#include "encodings/rule.hpp"

// Each octave of sizes has cells of its own, so one huge box slows no search but its own. The order
// of a search's results depends on no hash, so it is the same on every platform.
class Grid {
 public:
  struct Entry {
    Int place;
    Site site;
  };
  struct Bucket {
    Long birth;  // how many buckets were made before it
    std::vector<Entry> entries;
  };

  void add(const Box& box, const Entry& entry);
  void remove(const Box& box, Int place);

  // Returns buckets that hold every box that meets this one. They last until the next call.
  const std::vector<const Bucket*>& around(const Box& box);

 private:
  using Cell = std::array<Long, 3>;
  struct CellHash {
    std::size_t operator()(const Cell& cell) const noexcept;
  };

  // The boxes of one octave of sizes, each in the cell of its centre. No bucket is empty.
  struct Level {
    Point sides;
    Point halves;  // the largest that it has held
    std::unordered_map<Cell, Bucket, CellHash> buckets;
  };

  static Cell cell_of(const Point& point, const Level& level);
  std::vector<Level>::iterator level_of(const Box& box);
  void search(const Level& level, const Cell& low, const Cell& high);
  void scan(const Level& level, const Cell& low, const Cell& high);

  std::vector<Level> levels_;
  std::vector<const Bucket*> found_;
  Long births_ = 0;
};
