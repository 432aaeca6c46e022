#pragma once

#include <vtkDataSet.h>

#include "Conversion/FilterRun.h"
#include "Model/DomainModel.h"

namespace simplex_splines {

struct SamplingOptions {
  Outside outside = Outside::Mask;
  bool gradient = false;
  bool hessian = false;
};

/// The name for an array derived from the value. It gives way if the value itself has that name.
std::string derivedName(const std::string& valueName, const std::string& name);
std::string derivedName(const Model& model, const std::string& name);

/// The positions must outlive it.
Model::PositionSource sourceOf(const Points<3>& positions);

/// Adds the value, the derivatives asked for and the masks as point data. The data are in `system`, or if
/// that is unknown in the model's. Derivatives are along the axes of the model's system.
void addSamples(const Model& model, const SamplingOptions& options, vtkDataSet& data,
                const CoordinateSystem& system, FilterRun& run, const Progress& progress);

/// Adds control values, a row for each point, of the fit and of any bounds.
void addCoefficients(const Model& model, const std::function<Eigen::MatrixXd(Bound)>& coefficientsOf,
                     vtkDataSetAttributes& arrays);

/// Moves each point to where the value array puts it, if the value is a height or a position.
void placeByValue(const Model& model, vtkDataSetAttributes& arrays, Points<3>& positions);

/// Positions in model coordinates as the user's; in 2D at the model's plane.
template <int Dim>
Points<3> userPositions(const DomainModel<Dim>& model, const Points<Dim>& points) {
  Points<3> positions(points.size(), Point<3>(0, 0, model.quantity().planeHeight));
  for (size_t i = 0; i < points.size(); ++i) positions[i].head<Dim>() = model.frame().toUser(points[i]);
  return positions;
}

/// Only the value, its derivatives and its bounds, at positions that need not be the data set's. Returns
/// where they are.
Samples addValues(const Model& model, const SamplingOptions& options, Index count,
                  const Model::PositionSource& positions, vtkDataSetAttributes& arrays, char* inside,
                  const Progress& progress);

}  // namespace simplex_splines
