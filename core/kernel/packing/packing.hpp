// Packing: the heaviest independent set.
#pragma once

#include "solver/model.hpp"

Problem packing();

std::unique_ptr<Patches> packing_patches(State& state);
std::unique_ptr<Prices> packing_prices(State& state);
std::unique_ptr<LocalSearch> packing_search(State& state);
