// The constants of certified/tuning.py, which sets them and gives the reason for each.
#pragma once

#include "structures/live_tables.hpp"

struct Effort {
  Int ball, edges, rounds, steps, window, sweeps, swaps, shortlist;
  double thinning;
};

struct Temperature {
  double first, last, degree;
};

struct OddSetLimits {
  Int vertices, needs, most_limit, most_odd_columns, overlap, tried, added;
  double violation, least_fraction, most_slack, row_burden, noise;
};

struct Tuning {
  Int high_degree, hub_degree, sparse_degree, dense_factor, clique_rounds, patch_rounds;
  Int tile_margin, vertices_a_member;
  double discount, price_balance, price_stride;
  Int thread_terms, threads;
  double clique_violation, clique_noise;
  OddSetLimits odd_sets;
  double odd_set_bytes, chain_tolerance, upheaval_share, full_credit_gap;
  Int chain_length, upheaval_least;
  Doubles forced_switch_shares;
  Int credited_edges, saved_credits;
  Int cold_sweeps, core_divisor, repair_work, vertex_work, edge_work;
  Temperature temperature;
  double first_penalty, penalty_raise;
  Int kept_size, misfit_limit, stash_limit, membership_limit;
  TableBudget ball_tables, odd_tables;
};
