// Covering: the lightest dominating set.
#pragma once

#include "solver/model.hpp"

Problem covering();

std::unique_ptr<Patches> covering_patches(State& state);
std::unique_ptr<Prices> covering_prices(State& state);
std::unique_ptr<LocalSearch> covering_search(State& state);
