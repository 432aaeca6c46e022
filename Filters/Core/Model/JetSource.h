#pragma once

// The interface for evaluating a field with its derivatives at points whose cells are already known. Splines
// and the models built on a mesh both implement it.

#include "Model/Jet.h"
#include "Support/Parallel.h"

namespace simplex_splines {

template <int Dim>
class JetSource {
 public:
  JetSource() = default;
  JetSource(const JetSource&) = delete;
  JetSource& operator=(const JetSource&) = delete;
  virtual ~JetSource() = default;

  /// Writes component c at point i to `jets[c * count + i]`. Points are in model coordinates. A point whose
  /// cell is noIndex is skipped, and its jets keep their contents.
  virtual void jetsAt(const Point<Dim>* points, const Index* cells, Index count, Jet<Dim, 0>* jets) const = 0;
  virtual void jetsAt(const Point<Dim>* points, const Index* cells, Index count, Jet<Dim, 1>* jets) const = 0;
  virtual void jetsAt(const Point<Dim>* points, const Index* cells, Index count, Jet<Dim, 2>* jets) const = 0;
};

/// A virtual function cannot be a template, so JetSource has one overload for each order of derivatives. This
/// adapter forwards all three to the template `Kind::evaluateJets`. `Base` is a class derived from JetSource,
/// and `Kind` is the class that derives from this adapter.
template <int Dim, class Base, class Kind>
class JetSourceAdapter : public Base {
 public:
  using Base::Base;

  void jetsAt(const Point<Dim>* points, const Index* cells, Index count, Jet<Dim, 0>* jets) const final {
    static_cast<const Kind&>(*this).evaluateJets(points, cells, count, jets);
  }
  void jetsAt(const Point<Dim>* points, const Index* cells, Index count, Jet<Dim, 1>* jets) const final {
    static_cast<const Kind&>(*this).evaluateJets(points, cells, count, jets);
  }
  void jetsAt(const Point<Dim>* points, const Index* cells, Index count, Jet<Dim, 2>* jets) const final {
    static_cast<const Kind&>(*this).evaluateJets(points, cells, count, jets);
  }
};

}  // namespace simplex_splines
