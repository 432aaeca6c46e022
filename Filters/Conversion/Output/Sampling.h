#pragma once

#include <vtkDataSet.h>

#include "Conversion/FilterRun.h"
#include "Conversion/Input/CovariateArrays.h"
#include "Model/DomainModel.h"

namespace simplex_splines {

struct SamplingOptions {
  Outside outside = Outside::Mask;
  bool gradient = false;
  bool hessian = false;
  std::optional<double> threshold = std::nullopt;  ///< if the probability of exceeding it is wanted
  const char* ownerOfCovariates = "";              ///< these two as for CovariateArrays
  const char* remedyForCovariates = "";
};

/// The options that EvaluateSpline and SplineToGrid share.
template <class Filter>
SamplingOptions samplingOptionsOf(Filter& filter) {
  return {static_cast<Outside>(filter.GetOutside()), filter.GetComputeGradient(), filter.GetComputeHessian(),
          filter.GetComputeExceedance() ? std::optional(filter.GetThreshold()) : std::nullopt};
}

/// The name for an array derived from the value. It gives way if the value itself has that name.
std::string derivedName(const std::string& valueName, const std::string& name);
std::string derivedName(const Model& model, const std::string& name);

/// The positions must outlive it.
Model::PositionSource sourceOf(const Points<3>& positions);

/// Adds the value with its covariates' terms, its errors, what else is asked for and the masks as point data.
/// The data are in `system`, or if that is unknown in the model's. Derivatives are along the axes of the
/// model's system.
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

/// Writes the covariates of a point. Several threads may call it.
using CovariateSource = std::function<void(Index point, Eigen::VectorXd&)>;

/// Adds the terms of the model's covariates to the samples at the points of a data set, and makes all results
/// NaN where a covariate is. Returns how many points had a value before and have none now.
Index addCovariateTerms(const Model& model, const CovariateSource& covariatesAt, Index count,
                        const Samples& samples);

/// Only the spline's value, its derivatives, bounds and errors, at positions that need not be the data set's.
/// Returns where they are.
Samples addValues(const Model& model, const SamplingOptions& options, Index count,
                  const Model::PositionSource& positions, vtkDataSetAttributes& arrays, char* inside,
                  const Progress& progress);

}  // namespace simplex_splines
