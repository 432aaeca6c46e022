#pragma once

// Brings a filter's inputs to the coordinates in which it works. The base class takes the outputs back.

#include <vtkDataSet.h>
#include <vtkSmartPointer.h>

#include "Conversion/FilterRun.h"

namespace simplex_splines {

/// The measurements as they are, or, if they are in degrees, in a plane that is chosen for them and for the
/// run.
vtkSmartPointer<vtkDataSet> workingPoints(vtkDataSet& points, Ranks& ranks, FilterRun& run);

/// The run works in the plane of the carrier's model, if that has one.
void workInPlaneOfModel(vtkDataSet& carrier, FilterRun& run);

/// Outlines, lines or cells from another port, which `name` stands for in messages. Null gives null. Call it
/// after the functions above.
vtkSmartPointer<vtkDataSet> workingShapes(vtkDataSet* shapes, int port, const char* name, FilterRun& run);

/// Turns derivatives by longitude and latitude into those along the plane's axes. Each row belongs to a point
/// of the plane, and has Dim columns for each component.
template <int Dim>
void turnGradientsToPlane(const Points<Dim>& points, const Georeference& georeference,
                          Eigen::MatrixXd& gradients);

}  // namespace simplex_splines
