#pragma once

// The first stage of a fit. It brings the input to model coordinates, in which the problem is solved, and
// keeps what is needed to report the result in the user's units.

#include "Fitting/FitInput.h"
#include "Fitting/FitResult.h"

namespace simplex_splines {

template <int Dim>
using PlaceTest = std::function<bool(const Point<Dim>&)>;

template <int Dim>
struct FitSetup {
  /// Validates the input, finds the domain, and leaves out the points outside a given one and on faults. The
  /// problem's values still hold their trend, and it has no smoothing and no folds yet.
  FitSetup(FitInput<Dim> input, const FitOptions& options, Ranks& ranks, const Progress& progress);

  [[nodiscard]] bool hasFaultSurfaces() const { return !faultSurfaces_.facets.empty(); }

  /// Multiplies the last axis by a power of two, which causes no rounding.
  void scaleZ(int log2Factor);

  /// The length in model coordinates of one scaled data unit (the user's coordinates times the axis scale).
  [[nodiscard]] double unit() const { return frame.scale[0] / axisScale[0]; }

  Ranks& allRanks;  ///< the problem has fewer if each rank solves it alone
  FitProblem<Dim> problem;
  /// This rank's rows with their trend, if the problem has only some of them; see BaseRows.h.
  std::optional<Observations<Dim>> allRows;
  Frame<Dim> frame;
  Point<Dim> axisScale;
  bool mayScaleZ = false;               ///< whether the scale of z is still to be chosen from the values
  std::optional<double> radius;         ///< of the alpha shape, in scaled data units
  std::optional<Mesh<Dim>> givenCells;  ///< the user's cells, if they are to be the mesh
  double meanWeight = 1;                ///< the weights of the input were divided by it
  PointCounts points;
  PlaceTest<Dim> isOnFault;    ///< whether a point lies so near one that its side is unknown; empty if none
  std::optional<Holes> holes;  ///< of the alpha shape

 private:
  void takeBreaks(FitInput<Dim>& input, const Progress& progress);
  void takeRows(FitInput<Dim>& input);

  FaultMesh<Dim> faultSurfaces_;  ///< as given, since their cracks are judged afresh when z is scaled
};

}  // namespace simplex_splines
