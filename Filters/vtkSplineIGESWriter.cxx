#include "vtkSplineIGESWriter.h"

#include <vtkObjectFactory.h>

#include "Conversion/FilterRun.h"
#include "Conversion/ModelField.h"
#include "Conversion/Parallel/Gather.h"
#include "Conversion/PipelineRequests.h"
#include "Hierarchical/Iges.h"
#include "Support/WholeFile.h"

using namespace simplex_splines;

vtkStandardNewMacro(vtkSplineIGESWriter);

int vtkSplineIGESWriter::RequestUpdateExtent(vtkInformation*, vtkInformationVector** inputs,
                                             vtkInformationVector*) {
  requestWholeModel(*inputs[0]->GetInformationObject(0));
  return 1;
}

void vtkSplineIGESWriter::Run(FilterRun& run) {
  const auto carrier = wholeCarrierOnFirstRank(run.input(0), run.ranks());
  if (run.ranks().own() != 0) return;
  const auto model = readModel(*carrier, run.progress().part(0, 0.2));
  const auto* surface = dynamic_cast<const HierarchicalModel*>(model.get());
  if (surface == nullptr)
    refuse(
        "IGES needs a model from HierarchicalBSplineFit: other splines have no form in it. Fit with that "
        "filter, or save the surface as STL, PLY or OBJ.");
  if (readModelPlane(*carrier))
    refuse(
        "The model is in longitude and latitude, which IGES cannot hold. Set the reader's TargetCRS to a "
        "projection.");

  writeWholeFile(FileName, igesText(*surface, static_cast<IgesLayout>(Layout), static_cast<IgesUnit>(Unit),
                                    run.progress().part(0.2, 1)));
}
