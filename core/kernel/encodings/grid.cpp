#include "encodings/grid.hpp"

#include <cmath>

std::size_t Grid::CellHash::operator()(const Cell& cell) const noexcept {
  std::uint64_t hash = 0;
  for (Long index : cell) hash = (hash + static_cast<std::uint64_t>(index)) * 0x9E3779B97F4A7C15U;
  return static_cast<std::size_t>(hash ^ hash >> 32);
}

Grid::Cell Grid::cell_of(const Point& point, const Level& level) {
  constexpr double kFar = 0x1p60;  // only the corner of a much larger box lies beyond this
  Cell cell;
  for (Int axis = 0; axis < 3; ++axis) {
    const double index = std::floor(point[axis] / level.sides[axis]);
    cell[axis] = static_cast<Long>(std::clamp(index, -kFar, kFar));
  }
  return cell;
}

// Makes the level if there is none.
std::vector<Grid::Level>::iterator Grid::level_of(const Box& box) {
  Point sides;
  for (Int axis = 0; axis < 3; ++axis) {
    int octave = 0;
    std::frexp(box.halves[axis], &octave);
    sides[axis] = std::ldexp(2.0, octave);
  }
  auto fits = [&](const Level& level) { return level.sides == sides; };
  const auto found = std::find_if(levels_.begin(), levels_.end(), fits);
  return found != levels_.end() ? found : levels_.insert(found, Level{sides, {}, {}});
}

void Grid::add(const Box& box, const Entry& entry) {
  Level& level = *level_of(box);
  for (Int axis = 0; axis < 3; ++axis)
    level.halves[axis] = std::max(level.halves[axis], box.halves[axis]);
  Bucket& bucket = level.buckets[cell_of(box.centre, level)];
  if (bucket.entries.empty()) bucket.birth = births_++;
  bucket.entries.push_back(entry);
}

void Grid::remove(const Box& box, Int place) {
  const auto level = level_of(box);
  const Cell cell = cell_of(box.centre, *level);
  std::vector<Entry>& entries = level->buckets[cell].entries;
  auto is_it = [&](const Entry& entry) { return entry.place == place; };
  entries.erase(std::remove_if(entries.begin(), entries.end(), is_it), entries.end());
  if (entries.empty()) level->buckets.erase(cell);
  if (level->buckets.empty()) levels_.erase(level);
}

const std::vector<const Grid::Bucket*>& Grid::around(const Box& box) {
  found_.clear();
  for (const Level& level : levels_) {
    Point least, most;
    for (Int axis = 0; axis < 3; ++axis) {
      least[axis] = box.centre[axis] - box.halves[axis] - level.halves[axis];
      most[axis] = box.centre[axis] + box.halves[axis] + level.halves[axis];
    }
    const Cell low = cell_of(least, level), high = cell_of(most, level);
    double cells = 1;
    for (Int axis = 0; axis < 3; ++axis) cells *= static_cast<double>(high[axis] - low[axis] + 1);
    if (cells <= 4 * static_cast<double>(level.buckets.size())) {
      search(level, low, high);
    } else {
      scan(level, low, high);
    }
  }
  return found_;
}

// Looks up each cell of the range.
void Grid::search(const Level& level, const Cell& low, const Cell& high) {
  for (Long x = low[0]; x <= high[0]; ++x) {
    for (Long y = low[1]; y <= high[1]; ++y) {
      for (Long z = low[2]; z <= high[2]; ++z) {
        const auto held = level.buckets.find({x, y, z});
        if (held != level.buckets.end()) found_.push_back(&held->second);
      }
    }
  }
}

// Tests each bucket against the range.
void Grid::scan(const Level& level, const Cell& low, const Cell& high) {
  const Int first = count_of(found_);
  for (const auto& [cell, bucket] : level.buckets) {
    bool inside = true;
    for (Int axis = 0; axis < 3; ++axis)
      inside = inside && low[axis] <= cell[axis] && cell[axis] <= high[axis];
    if (inside) found_.push_back(&bucket);
  }
  auto older = [](const Bucket* a, const Bucket* b) { return a->birth < b->birth; };
  std::sort(found_.begin() + first, found_.end(), older);
}
