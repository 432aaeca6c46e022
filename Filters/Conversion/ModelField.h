#pragma once

#include <vtkDataSet.h>

#include "Model/Model.h"

namespace simplex_splines {

/// Puts the model in the grid's field data, bound to the grid as it is now.
void attachModel(ModelRecord record, const std::string& valueName, vtkDataSet& grid,
                 bool willBeParted = false);

/// The model of a grid. Refuses a grid without one, a damaged or newer model, and a grid that has changed.
std::unique_ptr<Model> readModel(vtkDataSet& grid, const Progress& progress = {});

bool hasModel(vtkDataSet& grid);

/// Far cheaper than reading the model.
ModelExtent readModelExtent(vtkDataSet& grid);

/// Drops a model that passed through from an input.
void removeModel(vtkDataObject& data);

}  // namespace simplex_splines
