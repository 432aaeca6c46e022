#pragma once

// What VTK's ghost arrays say of a piece: which cells and points are copies of another piece's, and which are
// blanked.

#include <vtkDataSet.h>

#include "Geometry/Mesh.h"

namespace simplex_splines {

/// Whether any point or cell is flagged.
bool hasGhosts(vtkDataSet& data);

bool isDuplicateCell(vtkDataSet& data, vtkIdType cell);

struct GhostSurvey {
  explicit GhostSurvey(vtkDataSet& data);

  Flags isCellKept;  ///< neither a duplicate nor blanked, and without a blanked point
  Flags isInKeptCell;
  /// In an own cell that is more than vertices, so that a neighbouring piece may have it too. A ghost must be
  /// in a kept cell.
  Flags mayLieOnSeam;
  /// Flagged, or else only in duplicate cells, since some sources flag their cells alone.
  Flags isGhostPoint;
};

}  // namespace simplex_splines
