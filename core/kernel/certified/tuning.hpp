// The constants of certified/tuning.py, which sets them and gives the reason for each.
#pragma once

#include "structures/live_tables.hpp"

struct Effort {
  Int ball, edges, rounds, steps, window, sweeps, swaps;
  double thinning;
};

struct Heat {
  double first, last, degree;
};

struct Tuning {
  Int hub_degree, wall_degree, sparse_degree, dense_factor, clique_rounds, patch_rounds;
  Int tile_margin;
  double discount, price_balance, price_stride;
  Int thread_terms, threads;
  double clique_violation, clique_noise, odd_violation;
  Int odd_vertices, odd_needs;
  Heat heat;
  double first_fine, fine_raise;
  Int kept_size, misfit_limit, stash_limit, seat_limit;
  TableBudget ball_tables, odd_tables;
};
