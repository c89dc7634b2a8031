// The native step: one call changes the graph, patches every answer, and tests the promise.
#pragma once

#include <memory>

#include "certified/answer.hpp"

struct Edit {
  enum Kind : Int { kLink, kUnlink, kArrive, kDepart };
  Kind kind;
  Int u, v;
};

// Each step returns the worst of the answers' verdicts.
class LiveGraph {
 public:
  static constexpr Int kRefused = -1;

  explicit LiveGraph(GrowingLists& graph) : graph_(graph) {}

  void attach(Int slot, std::shared_ptr<LiveAnswer> answer) {
    answers_.resize(std::max(count_of(answers_), slot + 1));
    answers_[slot] = std::move(answer);
  }

  void detach_all() { answers_.clear(); }

  // A step of one edge changes the graph whole or not at all, so it needs no undoing.
  Int add_edge(Int u, Int v) {
    expect(u, v);
    if (!graph_.link(u, v)) return kRefused;
    return tell_one([&](LiveAnswer& answer) { answer.edge_added(u, v); });
  }

  Int remove_edge(Int u, Int v) {
    expect(u, v);
    if (!graph_.unlink(u, v)) return kRefused;
    return tell_one([&](LiveAnswer& answer) { answer.edge_removed(u, v); });
  }

  // A step of edits that all apply. Its changes of edges can be undone until `forget`.
  Int apply(const std::vector<Edit>& edits) {
    for (auto& answer : answers_) answer->begin_step();
    for (const Edit& edit : edits) {
      if (edit.kind == Edit::kArrive) {
        for (auto& answer : answers_) answer->arrived(edit.u);
      } else if (edit.kind == Edit::kDepart) {
        for (auto& answer : answers_) answer->departing(edit.u);
        while (const Int degree = graph_.size_of(edit.u))
          change_edge({Edit::kUnlink, edit.u, graph_[edit.u][degree - 1]});
      } else {
        change_edge(edit);
      }
    }
    Int worst = kComfortable;
    for (auto& answer : answers_) worst = std::max<Int>(worst, answer->settle());
    return worst;
  }

  void forget() { done_.clear(); }

  // Changes the graph alone, so the answers must be replaced afterwards.
  void undo() {
    for (; !done_.empty(); done_.pop_back()) {
      const Edit edit = done_.back();
      edit.kind == Edit::kLink ? graph_.unlink(edit.u, edit.v) : graph_.link(edit.u, edit.v);
    }
  }

 private:
  void expect(Int u, Int v) const {
    for (Int end : {u, v}) {
      graph_.expect(end);
      for (auto& answer : answers_) answer->expect(end);
    }
  }

  template <class Tell>
  Int tell_one(const Tell& tell) {
    Int worst = kComfortable;
    for (auto& answer : answers_) {
      answer->begin_step();
      tell(*answer);
      worst = std::max<Int>(worst, answer->settle());
    }
    return worst;
  }

  void change_edge(const Edit& edit) {
    done_.push_back(edit);
    if (edit.kind == Edit::kLink) {
      graph_.link(edit.u, edit.v);
      for (auto& answer : answers_) answer->edge_added(edit.u, edit.v);
    } else {
      graph_.unlink(edit.u, edit.v);
      for (auto& answer : answers_) answer->edge_removed(edit.u, edit.v);
    }
  }

  GrowingLists& graph_;
  std::vector<std::shared_ptr<LiveAnswer>> answers_;
  std::vector<Edit> done_;
};
