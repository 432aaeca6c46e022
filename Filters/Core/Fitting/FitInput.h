#pragma once

// What a fit is given, in the user's coordinates.

#include <optional>
#include "Faults/FaultSet.h"
#include "Fitting/System/GroupFolds.h"
#include "Geometry/Breaks.h"
#include "Model/Model.h"

namespace simplex_splines {

/// A measured direction of the gradient.
template <int Dim>
struct Dip {
  Point<Dim> position;
  Point<Dim> normal;                     ///< a unit vector across the surfaces of equal value
  bool hasPolarity = false;              ///< the value rises along the normal
  double slopeAlongNormal = notANumber;  ///< if that is known too
};

/// Each rank has its own points, and the whole of the domain, the breaks and the dips. Positions must be
/// finite, and weights positive.
template <int Dim>
struct FitInput {
  Points<Dim> points;
  /// A row for each point; NaN only where a gradient is given. After the columns of the components come those
  /// of the covariates that the quantity names.
  Eigen::MatrixXd values;
  Eigen::MatrixXd gradients;    ///< optional: Dim columns for each component, NaN where not measured
  std::vector<double> weights;  ///< empty if all are equal
  Quantity quantity;
  std::optional<Mesh<Dim>> domain;  ///< overrides the options' shape; points outside it are left out
  /// The same region in the user's own cells, which can serve as the fixed mesh.
  std::optional<Mesh<Dim>> domainCells;
  BreakLines breaks;                       ///< only in 2D
  bool isDomainAutomatic = false;          ///< whether the domain comes from an earlier fit to these points
  std::vector<GroupFold> groupFolds = {};  ///< optional
  /// `gradients` has just one slope for each component, and then Dim columns with the direction of those.
  bool hasSlopeDirections = false;
  FaultMesh<Dim> faultSurfaces = {};  ///< only in 3D
  std::vector<Dip<Dim>> dips = {};
  double dipWeight = 1;  ///< over the mean weight of the points
};

}  // namespace simplex_splines
