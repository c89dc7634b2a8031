#include "structures/partial_sums.hpp"

PartialSums::PartialSums(Int children) : children_(children), sums_((children - 1) / (kFan - 1)) {
  for (Int child = 0; child < children; ++child) child_changed(child);
}

void PartialSums::child_changed(Int child) {
  for (Int s = child / kFan; s < count_of(sums_) && !sums_[s].stale; s = (children_ + s) / kFan) {
    stale_.push_back(s);
    sums_[s].stale = true;
  }
}

Factor PartialSums::term(Int i, const Context& context) const {
  if (i < children_) return context.table_of(i);
  const Sum& sum = sums_[i - children_];
  return {view(sum.scope), sum.table.data()};
}

void PartialSums::load(Int s, const Context& context) {
  Ints& scope = sums_[s].scope;
  bag_.hung.clear();
  for (Int i = kFan * s; i < kFan * (s + 1); ++i) {
    bag_.hung.push_back(term(i, context));
    for (Int v : bag_.hung.back().scope)
      if (std::find(scope.begin(), scope.end(), v) == scope.end()) scope.push_back(v);
  }
  bag_.node = static_cast<Int>(context.variables.domain.size - 1);
  bag_.reach = view(scope);
}

void PartialSums::fill(const Context& context) {
  std::sort(stale_.begin(), stale_.end());
  for (Int s : stale_) {
    Sum& sum = sums_[s];
    load(s, context);
    sum.table.resize(context.variables.cells_of(bag_.reach));
    context.tabulator.fill(context.variables, bag_, sum.table.data(), context.work);
    sum.cell = kNone;
    sum.stale = false;
  }
  stale_.clear();
}

void PartialSums::hang_on(Bag& hub, const Context& context) const {
  for (Int i = kFan * count_of(sums_); i < children_ + count_of(sums_); ++i)
    hub.hung.push_back(term(i, context));
}

void PartialSums::decode(const Longs& cells, const Context& context,
                         const std::function<void(Int, Long)>& read_at) {
  Ints waiting;
  // The last factors of a bag are the terms from `first` up to `end`.
  auto hand_down = [&](const Longs& of_factors, Int first, Int end) {
    for (Int i = first; i < end; ++i) {
      const Long cell = of_factors[count_of(of_factors) - (end - i)];
      if (i < children_) {
        read_at(i, cell);
      } else if (sums_[i - children_].cell != cell) {
        sums_[i - children_].cell = cell;
        waiting.push_back(i - children_);
      }
    }
  };
  hand_down(cells, kFan * count_of(sums_), children_ + count_of(sums_));
  Longs below;
  for (Int next = 0; next < count_of(waiting); ++next) {
    const Int s = waiting[next];
    load(s, context);
    context.tabulator.choose(context.variables, bag_, sums_[s].table.data(), sums_[s].cell, kOut,
                             below, context.work);
    hand_down(below, kFan * s, kFan * (s + 1));
  }
}
