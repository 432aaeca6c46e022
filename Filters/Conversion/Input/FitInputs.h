#pragma once

#include "Conversion/Input/Measurements.h"
#include "Fitting/BoundaryValues.h"
#include "Fitting/SplineFit.h"

namespace simplex_splines {

/// The optional inputs of a fit, whole; null where not connected.
struct FitGeometry {
  vtkSmartPointer<vtkDataSet> domain;
  vtkSmartPointer<vtkDataSet> faults;
  vtkSmartPointer<vtkDataSet> creases;
};

/// Takes the positions out of the measurements, so that a large set is not held twice.
template <int Dim>
FitInput<Dim> takeFitInput(Measurements& measurements, bool hasGradients, const FitGeometry& geometry,
                           Ranks& ranks, FilterRun& run);

/// Only the points, values, covariates and weights, from the measurements' data set.
template <int Dim>
FitInput<Dim> rowsOf(const Measurements& measurements);

/// The z of each vertex of a Domain input. Refuses one that has no heights.
ValueAtVertex heightsOfOutline(vtkDataSet& domain);

}  // namespace simplex_splines
