#pragma once

// Makes one data set of the blocks of a composite, or of the pieces of several ranks.

#include <vtkDataSet.h>
#include <vtkSmartPointer.h>

#include <vector>

namespace simplex_splines {

using DataSets = std::vector<vtkSmartPointer<vtkDataSet>>;

DataSets blocksOf(vtkDataObject* input);

/// The pieces one after the other, as they are. The field data are those of the first that has points, and
/// the parts of a model that any of them carries.
vtkSmartPointer<vtkDataSet> appended(DataSets pieces);

/// The data set that the pieces were cut from: without ghost and blanked cells, and joined at the seams.
vtkSmartPointer<vtkDataSet> merged(DataSets pieces);

}  // namespace simplex_splines
