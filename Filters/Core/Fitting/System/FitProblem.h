#pragma once

// All that stays the same while a fit tries one mesh after another: the rows, the domain, the penalty and the
// folds. It is in model coordinates, and but for the rows and their folds it is the same on all ranks.

#include <memory>
#include "Fitting/System/FitOptions.h"
#include "Fitting/System/Folds.h"
#include "Fitting/System/Trend.h"
#include "Geometry/Breaks.h"
#include "Splines/SplineSpace.h"
#include "Statistics/ContourLevels.h"

namespace simplex_splines {

/// What the least-squares fit takes for noise.
enum class NoiseModel {
  Measurement,
  /// Also the detail of the field that a cell is too large to follow; see UnresolvedVariance.h.
  MeasurementAndUnresolved,
};

/// What the simplex spline is fitted to; see Fitting/BaseRows.h.
enum class BaseRole {
  AllRows,
  /// A thinned copy of rows that leave gaps or reach a limit, where the detail cannot help it.
  Fine,
  /// A thinned copy of rows that cover the domain. It gives only the broad shape.
  Coarse,
};

/// The cell of each point of the domain, in a mesh that covers it.
template <int Dim>
std::vector<Index> locateAll(const Points<Dim>& points, const Mesh<Dim>& mesh, const Domain<Dim>& domain);

/// The same for a space, whose faults may pass through its cells.
template <int Dim>
std::vector<Index> locateAll(const Points<Dim>& points, const SplineSpace<Dim>& space,
                             const Domain<Dim>& domain);

template <int Dim>
struct FitProblem {
  Observations<Dim> data;  ///< this rank's rows, less the trend
  Folds folds;
  Ranks* ranks = &Ranks::alone();
  double totalWeight = 0;               ///< of the rows of all ranks; about their number
  double mostJudgingWeight = infinity;  ///< see JudgingWeight.h

  FitOptions options;
  std::shared_ptr<const Domain<Dim>> domain;
  bool hasGivenDomain = false;  ///< the user drew the domain, so its boundary is a true barrier
  BreakLines breaks;
  /// The faults, if they pass through the cells: all of a 3D field, and in 2D those of `breaks` if they are
  /// too finely drawn for the mesh to follow.
  std::shared_ptr<const FaultSet<Dim>> cuttingFaults;
  std::shared_ptr<const Mesh<Dim>> startingCells;      ///< the user's, if refinement starts from them
  std::shared_ptr<const ContourLevels<Dim>> contours;  ///< if the rows lie on contour lines or horizons
  Trend<Dim> trend;
  double valueRange = 0;  ///< the largest less the smallest value, of the component in which that is most
  double spacing = 0;     ///< the side of the square or cube that each point has to itself on average
  int keptSign = 0;       ///< 1 or -1 if a limit of the options stands for that sign; see KeptSign.h
  Smoothing smoothing;
  bool hasParallelFolds = false;  ///< see FoldStyle.h
  NoiseModel noiseModel = NoiseModel::Measurement;

  BaseRole role = BaseRole::AllRows;
  bool isDenseAndEven = false;  ///< the rows were thinned, and leave no wide gaps in the domain
  /// Refinement adds no more coefficients than these to those of its first mesh.
  Index refinementCeiling = std::numeric_limits<Index>::max() / 2;

  /// Only for a large set: the same problem for a sample of the rows, whole on each rank. The early rounds of
  /// refinement use it, since they find the same mesh at less cost.
  std::shared_ptr<const FitProblem> sample;

  [[nodiscard]] bool isOnHorizons() const { return Dim == 3 && contours; }
  [[nodiscard]] double judgingWeightOf(double weight) const { return std::min(weight, mostJudgingWeight); }

  [[nodiscard]] bool meshFollowsBreaks() const { return !breaks.empty() && !cuttingFaults; }
  /// A hull or a box has none.
  [[nodiscard]] bool mayHaveGaps() const {
    return hasGivenDomain || options.domainShape == DomainShape::AlphaShape;
  }

  /// The cell of each row.
  template <class MeshOrSpace>
  [[nodiscard]] std::vector<Index> locateIn(const MeshOrSpace& cells) const {
    return locateAll(data.points, cells, *domain);
  }
};

}  // namespace simplex_splines
