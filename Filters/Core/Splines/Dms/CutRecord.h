#pragma once

// The entries of a saved model whose faults pass through its cells. docs/reference/model-format.md lists
// them.

#include "Model/ModelRecord.h"
#include "Splines/Dms/DmsSpace.h"

namespace simplex_splines {

template <int Dim>
void writeCuts(const CutCells<Dim>& cuts, const CoefficientCopies& copies, ModelRecord& record);

/// The space as the record's faults cut it, or the same space if there are none. Refuses damaged entries.
template <int Dim>
std::shared_ptr<const DmsSpace<Dim>> readCuts(const ModelRecord& record,
                                              std::shared_ptr<const DmsSpace<Dim>> whole);

}  // namespace simplex_splines
