#pragma once

// The forms in which a filter takes an input that may be spread over blocks and ranks. All ranks must make
// the same calls.

#include <vtkDataSet.h>
#include <vtkSmartPointer.h>

#include "Support/Ranks.h"

namespace simplex_splines {

/// This rank's blocks as one data set, in which the points that another rank owns are flagged as ghosts.
vtkSmartPointer<vtkDataSet> ownPartOf(vtkDataObject* input, Ranks& ranks);

/// All blocks of the input, from all ranks, as one data set without ghost and blanked cells on the first
/// rank; empty on the others. Null gives null.
vtkSmartPointer<vtkDataSet> gatherOnFirstRank(vtkDataObject* input, Ranks& ranks);

/// The same data set on every rank.
vtkSmartPointer<vtkDataSet> gatherOnAllRanks(vtkDataObject* input, Ranks& ranks);

/// All pieces of a grid that carries a model, unchanged, on the first rank.
vtkSmartPointer<vtkDataSet> wholeCarrierOnFirstRank(vtkDataObject* input, Ranks& ranks);

/// This rank's piece of a grid that carries a model, with the field data of the first piece that is not
/// empty. Of the model's parts it has only its own.
vtkSmartPointer<vtkDataSet> ownPieceOfCarrier(vtkDataObject* input, Ranks& ranks);

}  // namespace simplex_splines
