#pragma once

#include <vtkDataSet.h>

#include "Conversion/FilterRun.h"
#include "Conversion/Output/ContourWriter.h"
#include "Model/Model.h"

namespace simplex_splines {

struct ContourRequest {
  std::vector<double> isovalues;
  double tolerance = 0;  ///< in data units; 0 for automatic
};

/// Each of the ranks has its own share of the model's detail, and gets all contours.
void contourModel(const Model& model, Bound bound, int component, const ContourRequest& request,
                  ContourWriter& writer, Ranks& ranks, FilterRun& run);

/// Over the grid's 3D cells, or over its surface cells or outlines in a plane of constant z.
void contourExpression(const std::string& formula, vtkDataSet& grid, const ContourRequest& request,
                       ContourWriter& writer, FilterRun& run);

}  // namespace simplex_splines
