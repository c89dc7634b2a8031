#include "packing/packing.hpp"

#include "packing/cliques.hpp"

namespace {

class PackingRules final : public Rules {
 public:
  using Rules::Rules;

  Status counted_status() const override { return Status::kRequired; }

  // A required vertex needs no more than this: with its neighbours worth nothing, it is never a
  // loss.
  Effect effect(const Constraints::Entry& entry, Int) const override {
    Effect effect;
    effect.excluded = entry.status == Status::kForbidden || entry.fixed_neighbours;
    effect.cost = effect.excluded ? 0 : entry.cost;
    return effect;
  }

  bool needs(Int) const override { return false; }
  bool binds(bool) const override { return true; }
  bool may_drop_members() const override { return true; }
  double largest_optimum(double all, double) const override { return all; }

  // A set that takes both ends could do without the lighter.
  Long edge_penalty(Long first, Long second) const override { return std::min(first, second); }
};

Model packing_model(State& state) {
  return {packing_patches(state),
          packing_prices(state),
          std::make_unique<CliqueFinder>(state),
          packing_search(state),
          std::make_unique<PackingRules>(state),
          0.5};
}

}  // namespace

Problem packing() { return {1, packing_model}; }
