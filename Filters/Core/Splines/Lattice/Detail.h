#pragma once

// The detail of a model: splines on ever finer lattices that are added to the simplex spline, its base. They
// are offsets in the sense of Greiner and Hormann's hierarchical B-splines, so an edited base carries its
// detail along. All lattices have one origin and degree, and spacings that differ by powers of two.
//
// Under MPI every rank has all levels, but only its own share of their coefficients; see SharedDetail.h.

#include <memory>
#include "Splines/Lattice/LatticeSpline.h"
#include "Support/Ranks.h"

namespace simplex_splines {

struct ModelRecord;

/// The detail of one component, coarsest level first.
template <int Dim>
using Levels = std::vector<std::shared_ptr<const LatticeSpline<Dim>>>;

/// The detail of one component or its negative, which turns a search for a maximum into one for a minimum.
template <int Dim>
struct SignedLevels {
  Levels<Dim> levels;
  double sign = 1;

  template <int Order>
  [[nodiscard]] Jet<Dim, Order> at(Index meshCell, const Point<Dim>& u) const {
    Jet<Dim, Order> jet;
    for (const auto& level : levels) level->addTo(&u, &meshCell, 1, &jet);
    for (double& entry : jet.entries) entry *= sign;
    return jet;
  }
};

template <int Dim>
struct Detail {
  std::vector<Levels<Dim>> components;  ///< empty, or one for each component of the model

  [[nodiscard]] Levels<Dim> of(int component) const {
    return component >= 0 && component < countOf(components) ? components[component] : Levels<Dim>();
  }
  /// The lattice of least spacing, or null if there is no detail.
  [[nodiscard]] const LatticeBasis<Dim>* finest() const;
  [[nodiscard]] bool empty() const { return finest() == nullptr; }
  /// Of the polynomial pieces; 0 if there is no detail.
  [[nodiscard]] int totalDegree() const;
  [[nodiscard]] std::int64_t coefficientCount(Ranks& ranks = Ranks::alone()) const;

  /// Adds the detail to jets that are laid out as for JetSource::jetsAt.
  template <int Order>
  void addTo(const Point<Dim>* points, const Index* meshCells, Index count, Jet<Dim, Order>* jets) const {
    for (const Levels<Dim>& levels : components) {
      for (const auto& level : levels) level->addTo(points, meshCells, count, jets);
      jets += count;
    }
  }

  /// Adds the lattices to the record, and the coefficients as its part 0.
  void write(ModelRecord& record) const;
  /// Reads the coefficients of all parts of the record. Refuses entries that are damaged, or that do not
  /// suit a base with so many components and cells.
  static Detail read(const ModelRecord& record, int componentCount, Index meshCellCount);
};

}  // namespace simplex_splines
