// The types that the whole kernel shares. core/dynbaker/_kernel.pyi says what Python can call.
#pragma once

#include <algorithm>
#include <cstdint>
#include <stdexcept>
#include <vector>

using Int = std::int32_t;
using Long = std::int64_t;
using Flag = unsigned char;  // laid out as numpy's bool, which std::vector<bool> is not
using Ints = std::vector<Int>;
using Longs = std::vector<Long>;
using Flags = std::vector<Flag>;
using Doubles = std::vector<double>;

constexpr Int kNone = -1;

// The checked build tests every index, and every invariant after every step.
#ifdef DYNBAKER_CHECKED
constexpr bool kChecked = true;
#else
constexpr bool kChecked = false;
#endif

inline void ensure(bool holds, const char* invariant) {
  if (!holds) throw std::logic_error(invariant);
}

inline Long checked_index(Long i, Long size) {
  if (kChecked) ensure(0 <= i && i < size, "an index must lie within its list");
  return i;
}

template <class Items>
Int count_of(const Items& items) {
  return static_cast<Int>(items.size());
}

// Starts loading something that will be read soon. A step or a repair mostly waits for memory, and
// this lets it wait for many places at once.
template <class T>
void prefetch_item([[maybe_unused]] const T& item) {
#if defined(__GNUC__)
  __builtin_prefetch(&item);
  asm volatile("");  // or GCC drops each call of a function that only prefetches
#endif
}

template <class T>
struct Span {
  T* data = nullptr;
  Long size = 0;
  T& operator[](Long i) const { return data[checked_index(i, size)]; }
  T* begin() const { return data; }
  T* end() const { return data + size; }
};

template <class T>
using In = Span<const T>;

template <class T>
In<T> view(const std::vector<T>& items) {
  return {items.data(), static_cast<Long>(items.size())};
}

// List i is items[start[i] .. start[i + 1]). A graph is the lists of its neighbours.
struct Lists {
  In<Long> start;
  In<Int> items;
  Int length() const { return static_cast<Int>(start.size - 1); }
  In<Int> operator[](Long i) const { return {items.data + start[i], start[i + 1] - start[i]}; }
};

// Lists that own their memory, and are written one after another.
struct NewLists {
  Longs start{0};
  Ints items;

  Int length() const { return count_of(start) - 1; }
  In<Int> operator[](Long i) const { return {items.data() + start[i], start[i + 1] - start[i]}; }
  Lists lists() const { return {view(start), view(items)}; }
  void end_list() { start.push_back(static_cast<Long>(items.size())); }

  template <class Items>
  void add(const Items& list) {
    items.insert(items.end(), list.begin(), list.end());
    end_list();
  }

  void clear() {
    start.resize(1);
    items.clear();
  }
};

// A set of numbers that is emptied in constant time.
class Marks {
 public:
  // Empties the set, and makes room for the numbers below `count`.
  void reset(Int count) {
    if (count > count_of(stamps_)) stamps_.resize(count);
    if (++now_ > 0) return;
    std::fill(stamps_.begin(), stamps_.end(), 0);
    now_ = 1;
  }

  bool has(Int i) const { return stamps_[i] == now_; }
  void prefetch(Int i) const { prefetch_item(stamps_[i]); }
  void put(Int i) { stamps_[i] = now_; }

  // Returns whether the number is new.
  bool insert(Int i) {
    const bool fresh = !has(i);
    put(i);
    return fresh;
  }

 private:
  std::vector<std::uint32_t> stamps_;
  std::uint32_t now_ = 0;
};

// A linear congruential generator, which gives the same numbers on every platform.
class Random {
 public:
  explicit Random(std::uint64_t seed) : state_(seed) {}

  std::uint32_t next() {
    state_ = state_ * 6364136223846793005U + 1442695040888963407U;
    return static_cast<std::uint32_t>(state_ >> 32);
  }

  Int below(Int limit) { return static_cast<Int>(std::uint64_t{next()} * limit >> 32); }
  double fraction() { return next() * 0x1p-32; }

 private:
  std::uint64_t state_;
};
