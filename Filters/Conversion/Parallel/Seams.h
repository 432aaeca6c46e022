#pragma once

// When a mesh is cut into pieces, each has the points on the cut, and VTK need not flag them as ghosts. They
// are told by their position and their data. Points of a cloud lie on no seam: there a repeated measurement
// counts.

#include <vtkDataSet.h>
#include <vtkSmartPointer.h>

#include "Conversion/Parallel/Ghosts.h"
#include "Support/Ranks.h"

namespace simplex_splines {

struct Seams {
  /// The point that stands for each. That is the point itself, unless another piece has it too.
  std::vector<Index> representatives;
  Flags isCopy;  ///< Of the points that are one measurement, all but one are copies.
};

/// For pieces that were appended, and begin at the points `firstPoints`.
Seams seamsOf(vtkDataSet& appended, const GhostSurvey& ghosts, const std::vector<Index>& firstPoints);

/// The piece with ghost flags on just those points that this rank must not count. A point on a seam is left
/// to one rank, whether it came flagged on none or on all.
vtkSmartPointer<vtkDataSet> withForeignPointsFlagged(vtkDataSet& piece, Ranks& ranks);

}  // namespace simplex_splines
