#pragma once

// The measurements as the detail sees them: in the order of the Morton curve, each with what the model so far
// leaves of its value. Under MPI each rank holds one stretch of the curve.

#include "Fitting/Detail/Ladder.h"
#include "Fitting/System/Observations.h"
#include "Splines/Spline.h"

namespace simplex_splines {

template <int Dim>
struct SortedRows {
  /// Sorts the rows of all ranks, and deals them out in stretches of about equal length. The residuals start
  /// as the values.
  SortedRows(Observations<Dim> rows, const Ladder<Dim>& ladder, Ranks& ranks);
  SortedRows() = default;

  [[nodiscard]] Index count() const { return countOf(points); }
  /// The rank whose stretch holds this key.
  [[nodiscard]] int ownerOf(std::uint64_t key) const {
    return static_cast<int>(std::upper_bound(stretchStarts.begin(), stretchStarts.end(), key) -
                            stretchStarts.begin());
  }
  /// Boxes that hold all rows of this rank and little else: one in each cell of the coarsest level.
  [[nodiscard]] std::vector<Box<Dim>> cover(const Ladder<Dim>& ladder) const;
  /// Gathers the chosen rows of every rank on all ranks, still in order.
  [[nodiscard]] SortedRows joined(const std::vector<Index>& rows, Ranks& ranks) const;

  /// These lower the residuals, and need `meshCells`.
  void subtract(const Spline<Dim>& base, const Progress& progress);
  void subtract(const LatticeSpline<Dim>& level, int component, const Progress& progress = {});

  Points<Dim> points;
  std::vector<std::uint64_t> keys;
  std::vector<double> weights;
  std::vector<std::vector<double>> residuals;  ///< a list for each component
  std::vector<Index> meshCells;                ///< of the base
  std::vector<Index> sources;                  ///< as the rows had them, if they did
  std::vector<std::uint64_t> stretchStarts;    ///< the first key of each rank but the first

 private:
  /// Moves the row `oldRowOf(i)` to the place i.
  template <class OldRow>
  void reorder(const OldRow& oldRowOf);
  void dealOut(const Ladder<Dim>& ladder, Ranks& ranks);
  void sort();
};

}  // namespace simplex_splines
