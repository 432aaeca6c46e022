#pragma once

#include "Splines/Jet.h"
#include "Support/Parallel.h"

namespace simplex_splines {

/// Values and derivatives at points whose cells are known. Component c at point i goes to jets[c * count +
/// i]. A point whose cell is noIndex is skipped.
template <int Dim>
class JetSource {
 public:
  JetSource() = default;
  JetSource(const JetSource&) = delete;
  JetSource& operator=(const JetSource&) = delete;
  virtual ~JetSource() = default;

  virtual void jetsAt(const Point<Dim>* points, const Index* cells, Index count, Jet<Dim, 0>* jets) const = 0;
  virtual void jetsAt(const Point<Dim>* points, const Index* cells, Index count, Jet<Dim, 1>* jets) const = 0;
  virtual void jetsAt(const Point<Dim>* points, const Index* cells, Index count, Jet<Dim, 2>* jets) const = 0;
};

/// A JetSource, `Base`, for which the template `Kind::evaluateJets` serves every order.
template <int Dim, class Base, class Kind>
class EveryOrder : public Base {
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
