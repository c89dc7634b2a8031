// Finds small pieces that the fractional solution overfills: odd cycles, odd wheels and their kin.
#pragma once

#include "solver/state.hpp"
#include "support/bits.hpp"

// Add up rows whose limits have an odd sum, halve the result, and round it: every set obeys the
// outcome, a {0, 1/2}-Chvatal-Gomory cut. The fractional solution breaks it if the rows' slacks and
// the x of the columns with an odd sum add up to less than 1. Gaussian elimination modulo 2 finds
// such rows, within one small window of the relaxation at a time.
class OddSetFinder : SolverPart {
 public:
  using SolverPart::SolverPart;

  // Searches windows of at most `window` rows, around all fractional columns.
  void separate(Int window);

 private:
  static constexpr Int kRoom = 64;
  struct Sum {
    Bits<kRoom> rows, odd_columns;  // by their places in the window
    bool odd_limit = false;
    double burden = 0;  // at least its slack
  };

  void open_window(Int centre, Int window);
  void enter_row(Int r);
  void eliminate();
  void judge(const Sum& sum);
  bool add_row(const Sum& sum);

  const OddSetLimits& limits_ = tuning_.odd_sets;
  Doubles slack_;
  Marks searched_, rows_seen_, columns_seen_, needed_;
  Ints rows_, columns_, slot_, support_, needs_, count_;
  std::vector<Sum> sums_;
  std::vector<std::pair<double, Int>> order_;
  std::vector<std::pair<double, Sum>> found_;
};
