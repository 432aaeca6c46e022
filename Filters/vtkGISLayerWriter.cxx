#include "vtkGISLayerWriter.h"

#include <vtkFieldData.h>
#include <vtkObjectFactory.h>

#include "Conversion/Output/VectorOutput.h"
#include "Conversion/Parallel/Gather.h"

using namespace simplex_splines;

vtkStandardNewMacro(vtkGISLayerWriter);

void vtkGISLayerWriter::Run(FilterRun& run) {
  const auto data = gatherOnFirstRank(run.input(0), run.ranks());
  if (run.ranks().own() != 0) return;
  // A field may well have no contours, but what a failed filter leaves must not replace a file.
  if (data->GetNumberOfPoints() == 0 && run.input(0)->GetFieldData()->HasArray("NumberOfComponents") == 0)
    refuse("The input is empty.");
  const auto format = static_cast<VectorFormat>(Format);
  for (const std::string& warning : writeVectorFile(FileName, format, vectorLayerOf(*data, format, run)))
    run.warn(warning);
}
