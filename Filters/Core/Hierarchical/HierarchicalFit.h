#pragma once

// Fits a hierarchical bicubic B-spline to a triangle mesh in space, or to values over x and y, by the method
// of Greiner and Hormann (1997), whose section 3 gives the outline. These functions scale the data to about
// one unit, run the iteration of PenaltyRounds.h, and return a model in the user's units.

#include "Fitting/LoneValues.h"
#include "Hierarchical/HierarchicalModel.h"
#include "Hierarchical/HierarchicalOptions.h"

namespace simplex_splines {

/// The fitted model and a report on the fit. Errors and the tolerance are in the user's units.
struct HierarchicalFit {
  std::shared_ptr<const HierarchicalModel> model;
  Points<2> parameters;    ///< of each input point, or each vertex of the disk, in model coordinates
  Eigen::VectorXd errors;  ///< the distance of each from the spline at its parameters
  double tolerance = 0;
  bool toleranceMet = true;
  int rounds = 0;
  double penalty = 0;          ///< the smoothing weight of the last round; 0 for an interpolant
  bool foldWasMended = false;  ///< whether the first parameterisation folded, and was replaced
  /// Of a mesh, with their share of the parameter plane; or of an alpha shape.
  std::optional<Holes> holes;
  std::vector<std::string> warnings;

  // These are set only for values over x and y.
  Point<2> axisScale = Point<2>::Ones();
  std::optional<double> radius;  ///< of the domain's alpha shape, in data units times the axis scale
  std::vector<Box<1>> valueRanges;
  std::vector<LoneValue> loneValues;
};

/// Fits a surface in space to the vertices of a disk. The model's parameters u and v each run from 0 to 1.
/// Its domain has the disk's holes, unless the options fill them.
HierarchicalFit fitPatch(const Disk& disk, const HierarchicalOptions& options, const Progress& progress = {});

/// Fits a function of x and y. The values must be finite, with a row for each point. Several values at one
/// position are replaced by their mean.
HierarchicalFit fitGraph(const Points<2>& points, const Eigen::MatrixXd& values, const Quantity& quantity,
                         const HierarchicalOptions& options, const Progress& progress = {});

}  // namespace simplex_splines
