#pragma once

#include "Conversion/Input/Measurements.h"
#include "Fitting/BoundaryValues.h"
#include "Fitting/SplineFit.h"
#include "Fitting/UnmeasuredParts.h"

namespace simplex_splines {

/// The optional inputs of a fit, whole; null where not connected.
struct FitGeometry {
  vtkSmartPointer<vtkDataSet> domain;
  vtkSmartPointer<vtkDataSet> faults;
  vtkSmartPointer<vtkDataSet> creases;
  vtkSmartPointer<vtkDataSet> dips;
};

struct SlopeArrays {
  bool hasGradients = false;
  std::string directions;  ///< the name of the array, if the gradients are slopes along one direction each
};

/// `subjects` open the message for one part and for several, as in " fault block has".
void warnOfDroppedParts(const DroppedParts& parts, int dimension, const std::array<const char*, 2>& subjects,
                        FilterRun& run);

/// Takes the positions out of the measurements, so that a large set is not held twice.
template <int Dim>
FitInput<Dim> takeFitInput(Measurements& measurements, const SlopeArrays& slopes, const FitGeometry& geometry,
                           Ranks& ranks, FilterRun& run);

/// Only the points, values, covariates and weights, from the measurements' data set.
template <int Dim>
FitInput<Dim> rowsOf(const Measurements& measurements);

/// The z of each vertex of a Domain input. Refuses one that has no heights.
ValueAtVertex heightsOfOutline(vtkDataSet& domain);

}  // namespace simplex_splines
