#include "covering/covering.hpp"

namespace {

class CoveringRules final : public Rules {
 public:
  using Rules::Rules;

  Status counted_status() const override { return Status::kForbidden; }

  // A forbidden vertex gets a cost that no charge reaches, so that it never loosens the bound.
  Effect effect(const Constraints::Entry& entry, Int degree) const override {
    Effect effect;
    effect.excluded = entry.status == Status::kForbidden;
    effect.offset = entry.status == Status::kRequired ? entry.cost : 0;
    effect.cost = effect.excluded ? kCostLimit : entry.cost - effect.offset;
    effect.demand = std::min(entry.demand, degree - entry.fixed_neighbours + !effect.excluded);
    effect.unmet = effect.demand < entry.demand;
    return effect;
  }

  bool needs(Int v) const override { return constraints_.demand(v) > 0; }
  bool binds(bool needed) const override { return needed; }
  bool may_drop_members() const override { return false; }
  double largest_optimum(double, double chosen) const override { return chosen; }
  Long edge_penalty(Long, Long) const override { return 0; }
};

Model covering_model(State& state) {
  return {covering_patches(state),
          covering_prices(state),
          std::make_unique<Separator>(state),
          covering_search(state),
          std::make_unique<CoveringRules>(state),
          0};
}

}  // namespace

Problem covering() { return {-1, covering_model}; }
