#pragma once

#include <vtkDataSet.h>
#include <vtkSmartPointer.h>

namespace simplex_splines {

/// This rank's blocks as one data set.
vtkSmartPointer<vtkDataSet> ownPartOf(vtkDataObject* input);

/// All blocks of the input, from all ranks, as one data set on the first rank; empty on the others.
/// Every rank must call it, and before anything that can fail. Null gives null.
vtkSmartPointer<vtkDataSet> gatherOnFirstRank(vtkDataObject* input);

/// The same data set on every rank.
vtkSmartPointer<vtkDataSet> gatherOnAllRanks(vtkDataObject* input);

/// This rank's piece of a grid that carries a model, with the field data of the first piece that is not
/// empty. Of the model's parts it has only its own. Every rank must call it, and before anything that can
/// fail.
vtkSmartPointer<vtkDataSet> ownPieceOfCarrier(vtkDataObject* input);

/// Asks for this rank's piece of a model without ghosts, whatever was asked of the output, so that the fit
/// upstream need not run again.
void requestWholeModel(vtkInformation& input);

int thisRank();
int rankCount();

}  // namespace simplex_splines
