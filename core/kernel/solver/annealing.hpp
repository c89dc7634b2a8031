// Simulated annealing of a subproblem, over the moves that a problem defines.
#pragma once

#include <array>
#include <cmath>

#include "solver/local_search.hpp"

constexpr Int kQuantiles = 4096;

inline std::array<float, kQuantiles> logistic_quantiles() {
  std::array<float, kQuantiles> table{};
  for (Int i = 0; i < kQuantiles; ++i)
    table[i] = float(std::log((i + 0.5) / (kQuantiles - 0.5 - i)));
  return table;
}

// Makes each move whose loss, as a share of the vertex's cost, lies below a logistic threshold.
// The last few sweeps are cold.
template <class Moves>
void cool(Moves moves, const Subproblem& subproblem, Int sweeps, const Tuning& tuning,
          Random& random, WorkCounter& work) {
  static const auto logistic = logistic_quantiles();
  const Temperature temperature = tuning.temperature;
  // A vertex of high degree has many ways to lose a little, so it is kept cooler.
  Doubles scale = subproblem.cost;
  for (Int v = 0; sweeps && v < subproblem.size(); ++v)
    if (subproblem.graph[v].size > temperature.degree)
      scale[v] *= std::sqrt(std::sqrt(temperature.degree / double(subproblem.graph[v].size)));
  for (Int sweep = 0; sweep < sweeps + tuning.cold_sweeps; ++sweep) {
    if (work.expired()) sweep = std::max(sweep, sweeps);
    const double now =
        sweep < sweeps ? temperature.first + (temperature.last - temperature.first) * sweep / sweeps
                       : 0;
    Long done = 3 * subproblem.size();
    for (Int v = 0; v < subproblem.size(); ++v) {
      if (moves.loss(v) >= scale[v] * now * logistic[random.below(kQuantiles)]) continue;
      moves.move(v);
      done += 20 + 4 * subproblem.graph[v].size;
    }
    moves.end_sweep();
    work(done);
  }
  moves.finish();
}
