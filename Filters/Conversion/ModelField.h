#pragma once

#include <vtkDataSet.h>
#include <vtkFieldData.h>
#include <vtkSmartPointer.h>

#include "Geometry/EqualAreaPlane.h"
#include "Model/Model.h"

namespace simplex_splines {

/// Puts the model in the grid's field data, bound to the grid as it is now. Each of the ranks has a piece of
/// it.
void attachModel(ModelRecord record, const std::string& valueName, vtkDataSet& grid,
                 Ranks& ranks = Ranks::alone());

/// Moves this rank's part of a record into arrays. Each grid that gets the rest must get these too, and can
/// share them.
vtkSmartPointer<vtkFieldData> takePart(ModelRecord& record, Ranks& ranks);

/// As the grid has it, unchecked. The real numbers of its parts share the memory of the grid's arrays.
ModelRecord wholeRecordIn(vtkDataSet& grid);

/// The model of a grid, of which each of the ranks has a piece. Refuses a grid without one, a damaged or
/// newer model, and a grid that has changed.
std::unique_ptr<Model> readModel(vtkDataSet& grid, const Progress& progress = {},
                                 Ranks& ranks = Ranks::alone());

/// Refuses a model with covariates, for a filter that cannot know them at its places. `remedy` tells what to
/// do with a grid.
void requireNoCovariates(const Model& model, const char* filter, const char* remedy);

struct CarriedModel {
  std::string valueName;
  bool isCurrent = false;  ///< false if the grid has changed since the fit
};

/// What can be told of a grid's model without building it.
CarriedModel inspectModel(vtkDataSet& grid, Ranks& ranks);

/// Adds the arrays that hold a rank's part of a model's detail, or else all the others.
void addFieldArrays(vtkFieldData& from, bool ofParts, vtkFieldData& to);

bool hasModel(vtkDataSet& grid);

/// These are far cheaper than reading the model. The extent is in the user's coordinates.
ModelExtent readModelExtent(vtkDataSet& grid);
std::optional<EqualAreaPlane> readModelPlane(vtkDataSet& grid);
std::string valueNameOfModel(vtkDataSet& grid);

/// For a grid that got its model in a plane, and has since been moved to degrees: adds the plane to the
/// model, and binds that to the grid as it is now.
void bindModelInDegrees(vtkDataSet& grid, const EqualAreaPlane& plane, Ranks& ranks);

/// Drops a model that passed through from an input.
void removeModel(vtkDataObject& data);

}  // namespace simplex_splines
