#pragma once

#include "Hierarchical/HierarchicalOptions.h"
#include "Splines/HierarchicalModel.h"

namespace simplex_splines {

/// In the user's units.
struct HierarchicalFit {
  std::shared_ptr<const HierarchicalModel> model;
  Points<2> parameters;    ///< of each point or vertex, in model coordinates
  Eigen::VectorXd errors;  ///< its distance from the spline there
  double tolerance = 0;
  bool toleranceMet = true;
  int rounds = 0;
  double penalty = 0;
  bool foldWasMended = false;
  Point<2> axisScale = Point<2>::Ones();
  std::optional<double> radius;  ///< of an alpha shape, in scaled data units
  std::vector<std::string> warnings;
};

/// A surface whose parameters u and v each run from 0 to 1.
HierarchicalFit fitPatch(const Disk& disk, const HierarchicalOptions& options, const Progress& progress = {});

/// A field over x and y, from finite values with a row for each point. Values at one position count as their
/// mean.
HierarchicalFit fitGraph(const Points<2>& points, const Eigen::MatrixXd& values, const Quantity& quantity,
                         const HierarchicalOptions& options, const Progress& progress = {});

}  // namespace simplex_splines
