// A region's linear relaxation. Its dual values are the new prices.
#pragma once

#include "solver/dual_bound.hpp"
#include "solver/tuning.hpp"

struct Term {
  Int index;  // a column in a row, or a row in a column
  float coefficient;
};

// Every feasible set keeps a row's terms at most (IS) or at least (DS) at its limit.
struct Row {
  bool is_piece;  // or else a clique or a closed neighbourhood, with ones throughout
  Int key;        // the stored clique, vertex or piece; kNone if the row is new
  Long limit;
  Long old_price;
};

class Relaxation {
 public:
  Relaxation(Int problem_sign, const Tuning& tuning) : sign(problem_sign), tuning_(tuning) {}

  void clear();
  Int length() const { return count_of(rows); }
  In<Term> row(Int r) const { return {terms_.data() + start_[r], start_[r + 1] - start_[r]}; }
  In<Term> column(Int j) const {
    return {by_column_.data() + column_start_[j], column_start_[j + 1] - column_start_[j]};
  }

  // A row is written term by term, and then added or abandoned. A new row that is there already
  // is not added. A DS row also lists the vertices whose domination it follows from.
  void write(Int j, float coefficient = 1) { terms_.push_back({j, coefficient}); }
  void write_need(Int j) { needs.items.push_back(j); }
  void abandon();
  bool add(const Row& row);

  // Brings `column` up to date with the rows.
  void index();

  // Takes primal-dual (PDHG) steps from the present x and y.
  void iterate(Int steps, WorkCounter& work);

  // Moves each price to the nearest value that is best while the others stand still, and sets
  // `reduced`.
  void polish();

  // Removes the new rows that have no price.
  void prune();

  // Returns by how much the fractional solution keeps within a row.
  double slack(Int r) const;

  const Int sign;
  Doubles cost;  // less the charges of all that is no row here
  Doubles x, reduced;
  std::vector<Row> rows;
  Doubles y;
  NewLists needs;

 private:
  template <class Value>
  TopTwo<double> top_two(Int r, const Value& value);
  void choose_steps();
  void move_columns(Int from, Int to, double stride);
  void move_rows(Int from, Int to);
  bool remember(Int r);

  const Tuning& tuning_;
  Longs start_{0}, column_start_;
  std::vector<Term> terms_, by_column_;
  Doubles row_step_, column_step_, limit_, x_ahead_, y_ahead_, values_;
  std::vector<std::uint64_t> hashes_;  // an open table of the first `hashed_` rows
  Int hashed_ = 0;
};
