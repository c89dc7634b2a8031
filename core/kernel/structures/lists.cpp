#include "structures/lists.hpp"

namespace {

template <class Source>
NewLists gather(const Source& lists, In<Int> rows) {
  NewLists result{Longs(rows.size + 1), {}};
  for (Long i = 0; i < rows.size; ++i) result.start[i + 1] = result.start[i] + lists[rows[i]].size;
  result.items.resize(result.start.back());
  auto next = result.items.begin();
  for (Int i : rows)
    for (Int item : lists[i]) *next++ = item;
  return result;
}

}  // namespace

NewLists take(Lists lists, In<Int> rows) { return gather(lists, rows); }

NewLists take_growing(const GrowingLists& lists, In<Int> rows) { return gather(lists, rows); }

NewLists where(Lists lists, In<Flag> keep) {
  NewLists result{Longs(lists.start.size), {}};
  result.items.reserve(std::count(keep.begin(), keep.end(), true));
  for (Int i = 0; i < lists.length(); ++i) {
    for (Long k = lists.start[i]; k < lists.start[i + 1]; ++k)
      if (keep[k]) result.items.push_back(lists.items[k]);
    result.start[i + 1] = static_cast<Long>(result.items.size());
  }
  return result;
}

Longs counts(In<Long> start, In<Flag> flags) {
  Longs result(start.size - 1);
  for (Long i = 0; i + 1 < start.size; ++i)
    result[i] = std::count(flags.data + start[i], flags.data + start[i + 1], true);
  return result;
}

NewLists transpose(Lists lists, Int count) {
  NewLists result{Longs(count + 2), Ints(lists.items.size)};
  for (Int item : lists.items) ++result.start[item + 2];
  for (Int i = 0; i < count; ++i) result.start[i + 2] += result.start[i + 1];
  for (Int i = 0; i < lists.length(); ++i)
    for (Int item : lists[i]) result.items[result.start[item + 1]++] = i;
  result.start.pop_back();
  return result;
}
