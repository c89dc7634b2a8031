// The native step: one call changes the graph, patches every set and bound, and tests the promise.
#pragma once

#include <memory>

#include "solver/solver.hpp"

struct Edit {
  enum Kind : Int { kLink, kUnlink, kArrive, kDepart };
  Kind kind;
  Int u, v;
};

// Each step returns the worst of the solvers' verdicts.
class LiveGraph {
 public:
  static constexpr Int kRefused = -1;

  explicit LiveGraph(GrowingLists& graph) : graph_(graph) {}

  void attach(Int slot, std::shared_ptr<Solver> solver) {
    solvers_.resize(std::max(count_of(solvers_), slot + 1));
    solvers_[slot] = std::move(solver);
  }

  void detach_all() { solvers_.clear(); }

  // A step of one edge changes the graph whole or not at all, so it needs no undoing.
  Int add_edge(Int u, Int v) {
    prefetch(u, v);
    if (!graph_.link(u, v)) return kRefused;
    return tell_one([&](Solver& solver) { solver.edge_added(u, v); });
  }

  Int remove_edge(Int u, Int v) {
    prefetch(u, v);
    if (!graph_.unlink(u, v)) return kRefused;
    return tell_one([&](Solver& solver) { solver.edge_removed(u, v); });
  }

  // A step of edits that all apply. Its changes of edges can be undone until `forget`.
  Int apply(const std::vector<Edit>& edits) {
    for (auto& solver : solvers_) solver->begin_step();
    for (const Edit& edit : edits) {
      if (edit.kind == Edit::kArrive) {
        for (auto& solver : solvers_) solver->arrived(edit.u);
      } else if (edit.kind == Edit::kDepart) {
        for (auto& solver : solvers_) solver->departing(edit.u);
        while (const Int degree = graph_.size_of(edit.u))
          change_edge({Edit::kUnlink, edit.u, graph_[edit.u][degree - 1]});
      } else {
        change_edge(edit);
      }
    }
    Int worst = kComfortable;
    for (auto& solver : solvers_) worst = std::max<Int>(worst, solver->settle());
    return worst;
  }

  void forget() { done_.clear(); }

  // Changes the graph alone, so the solvers must be replaced afterwards.
  void undo() {
    for (; !done_.empty(); done_.pop_back()) {
      const Edit edit = done_.back();
      edit.kind == Edit::kLink ? graph_.unlink(edit.u, edit.v) : graph_.link(edit.u, edit.v);
    }
  }

 private:
  void prefetch(Int u, Int v) const {
    for (Int end : {u, v}) {
      graph_.prefetch(end);
      for (auto& solver : solvers_) solver->prefetch(end);
    }
  }

  template <class Tell>
  Int tell_one(const Tell& tell) {
    Int worst = kComfortable;
    for (auto& solver : solvers_) {
      solver->begin_step();
      tell(*solver);
      worst = std::max<Int>(worst, solver->settle());
    }
    return worst;
  }

  void change_edge(const Edit& edit) {
    done_.push_back(edit);
    if (edit.kind == Edit::kLink) {
      graph_.link(edit.u, edit.v);
      for (auto& solver : solvers_) solver->edge_added(edit.u, edit.v);
    } else {
      graph_.unlink(edit.u, edit.v);
      for (auto& solver : solvers_) solver->edge_removed(edit.u, edit.v);
    }
  }

  GrowingLists& graph_;
  std::vector<std::shared_ptr<Solver>> solvers_;
  std::vector<Edit> done_;
};
