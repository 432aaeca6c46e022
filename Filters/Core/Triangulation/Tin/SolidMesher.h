#pragma once

// Meshes chosen sites of a 3D TIN so that the tetrahedra conform to its surfaces and its boundary. It starts
// from the Delaunay cells of those sites and of the surfaces' corners, cuts them along the boundary, drops
// those outside, cuts the others along the surfaces, and gives the new vertices their values.

#include "Triangulation/Tin/ClosedSurface.h"
#include "Triangulation/Tin/TinNodes.h"

namespace simplex_splines {

/// The cells for one choice of sites, with the nodes that they refer to.
struct SolidDraft {
  TinNodes<3> nodes;
  TinDraft<3> draft;
  double overlapShare = 0;  ///< of the faces on the surfaces, as in CutMesh
};

class SolidMesher {
 public:
  /// `snapShare` is the snapping distance, as a share of the domain's size. The input must outlive this
  /// object.
  SolidMesher(const TinInput<3>& input, const Point<3>& axisScale, double snapShare,
              const Progress& progress);

  /// The cells have these sites and the `corners` as vertices, and those that the cuts add.
  [[nodiscard]] SolidDraft mesh(const std::vector<Index>& chosenSites, const Progress& progress) const;

  /// The sites, and the corners of the surfaces and the boundary. Those within the domain have values.
  TinNodes<3> nodes;
  std::optional<Interpolator<3>> betweenSites;
  std::vector<Index> sites;    ///< those within the domain
  std::vector<Index> corners;  ///< of the boundary, and of the surfaces within the domain; some may be sites

 private:
  void addConstraints(const Box<3>& domain);
  void drape(const std::vector<Index>& lacking, TinNodes<3>& all) const;

  const TinInput<3>& input_;
  double snap_ = 0;
  /// The triangles of the input in its order, in terms of the nodes.
  std::vector<Facet<3>> surfaces_;
  std::vector<Facet<3>> skin_;
  std::optional<ClosedSurface> boundary_;
  std::vector<Index> farCorners_;
};

}  // namespace simplex_splines
