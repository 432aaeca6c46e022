#pragma once

#include <memory>
#include "Fitting/FitOptions.h"
#include "Fitting/Folds.h"
#include "Fitting/Observations.h"
#include "Geometry/Breaks.h"
#include "Support/Error.h"

namespace simplex_splines {

/// What stays the same while meshes are tried. All in model coordinates, and but for the rows the same on all
/// ranks.
template <int Dim>
struct FitProblem {
  Observations<Dim> data;  ///< this rank's, less the trend
  Folds folds;
  Ranks* ranks = &Ranks::alone();
  double totalWeight = 0;

  FitOptions options;
  std::shared_ptr<const Domain<Dim>> domain;
  bool hasGivenDomain = false;
  BreakLines breaks;
  Trend<Dim> trend;
  double valueRange = 0;
  double spacing = 0;  ///< the mean distance between points
  Smoothing smoothing;
  /// The error to expect at a new site, if the smoothing was tuned and holds on any fine mesh.
  std::optional<double> tunedError;

  /// Of a large set: the same problem for a sample, on each rank alone, which finds most of the mesh at less
  /// cost.
  std::shared_ptr<const FitProblem> sample;

  /// The cell of each row.
  [[nodiscard]] std::vector<Index> locateIn(const Mesh<Dim>& mesh) const {
    // The domain's slack grows with the data's offset, which must not decide the cell of a point on an edge.
    const CellLocator<Dim> locator(mesh, 1e-13);
    std::vector<Index> cells(data.count());
    parallelRanges(data.count(), 4096, [&](Index begin, Index end) {
      locator.locate(&data.points[begin], end - begin, &cells[begin]);
    });
    std::optional<CellLocator<Dim>> lenient;
    for (Index row = 0; row < data.count(); ++row) {
      if (cells[row] != noIndex) continue;
      if (!lenient) lenient.emplace(mesh, domain->coverSlack());
      cells[row] = lenient->locate(data.points[row]);
      if (cells[row] == noIndex)
        refuse("The mesh misses a point of the domain: the domain has parts too thin for double precision.");
    }
    return cells;
  }
};

}  // namespace simplex_splines
