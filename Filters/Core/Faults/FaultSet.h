#pragma once

// Faults that pass through the cells of a mesh: triangles in space, or segments in the plane. All that a fit
// asks of them is whether they separate two points, so their winding and their connections do not matter.

#include "Geometry/ClippedFacet.h"
#include "Geometry/FacetSet.h"

namespace simplex_splines {

/// Triangles or segments that share their vertices.
template <int Dim>
struct FaultMesh {
  Points<Dim> vertices;
  std::vector<Facet<Dim>> facets;
};

/// A tube around a stretch of a fault's rim, which closes the crack between it and the next surface.
template <int Dim>
struct Seal {
  std::array<Point<Dim>, 2> axis;
  double radius = 0;
};

/// A stretch of the rim at which a fault dies out. In 2D both ends are one point.
template <int Dim>
struct FaultTip {
  std::array<Point<Dim>, 2> ends;
  Point<Dim> outwards;   ///< a unit vector that leads away from the fault, in its plane
  double faultSize = 0;  ///< the diagonal of the box around that fault
};

template <int Dim>
class FaultSet {
 public:
  using Path = typename FacetSet<Dim>::Path;

  FaultSet(FaultMesh<Dim> mesh, std::vector<Seal<Dim>> seals, std::vector<FaultTip<Dim>> tips = {});

  [[nodiscard]] const FaultMesh<Dim>& mesh() const { return mesh_; }
  [[nodiscard]] const FacetSet<Dim>& facets() const { return facets_; }
  [[nodiscard]] const std::vector<Seal<Dim>>& seals() const { return seals_; }

  /// What can cross a path within one simplex. Trying a few facets in turn is faster than searching for them.
  struct Nearby {
    std::vector<Index> facets;  ///< empty if there are many
    bool hasSeals = true;
  };
  [[nodiscard]] Nearby nearbyIn(const Corners<Dim>& simplex) const;

  /// Whether the path crosses a fault or passes through a seal.
  [[nodiscard]] bool separates(const Path& path, const Nearby& nearby) const;
  /// How many sheets the path crosses an odd number of times. A sheet is a part of a fault without a branch.
  /// This tells the sides of a curved fault apart even where two points on one side cannot see each other.
  [[nodiscard]] Index sheetsBetween(const Path& path, const Nearby& nearby) const;
  /// Whether p lies outside the seals, and farther than this from the faults.
  [[nodiscard]] bool isClear(const Point<Dim>& p, double clearance) const;
  [[nodiscard]] Point<Dim> nearestPoint(const Point<Dim>& p) const;

  /// Whether a fault comes within about `margin` of the simplex, or a seal may meet it.
  [[nodiscard]] bool meets(const Corners<Dim>& simplex, double margin) const;

  // Moving a small_vector is not declared to be free of exceptions.
  struct Part {  // NOLINT(bugprone-exception-escape)
    Index facet;
    ClippedFacet<Dim> corners;
  };
  /// What lies of each facet in the simplex, after its sides have moved outwards by `margin`.
  [[nodiscard]] std::vector<Part> partsIn(const Corners<Dim>& simplex, double margin) const;
  /// The tips in the simplex, clipped to it.
  [[nodiscard]] std::vector<FaultTip<Dim>> tipsIn(const Corners<Dim>& simplex) const;

 private:
  template <class Test>
  bool anyPartIn(const Corners<Dim>& simplex, double margin, const Test& test) const;

  template <class Test>
  bool anyFacetAlong(const Path& path, const Nearby& nearby, const Test& test) const {
    return nearby.facets.empty() ? facets_.tree().anyAlong(path, test)
                                 : std::any_of(nearby.facets.begin(), nearby.facets.end(), test);
  }
  [[nodiscard]] bool maySealMeet(const Corners<Dim>& simplex) const;

  FaultMesh<Dim> mesh_;
  FacetSet<Dim> facets_;
  std::vector<Index> sheetOf_;
  std::vector<Seal<Dim>> seals_;
  BoxTree<Dim> sealTree_;
  std::vector<FaultTip<Dim>> tips_;
  BoxTree<Dim> tipTree_;
};

/// The facets at each ridge, which is an edge in 3D and a vertex in 2D. One facet makes the ridge a rim, and
/// more than two a branch. Each is given with the corner that lies opposite the ridge.
template <int Dim>
std::vector<std::vector<CellSide>> ridgesOf(const std::vector<Facet<Dim>>& facets);

/// The length of a clipped segment, or the area of a clipped triangle.
template <int Dim>
double measureOf(const ClippedFacet<Dim>& part) {
  if constexpr (Dim == 2) {
    return (part.back() - part.front()).norm();
  } else {
    double area = 0;
    for (size_t i = 2; i < part.size(); ++i)
      area += facetNormal<3>({part[0], part[i - 1], part[i]}).norm() / 2;
    return area;
  }
}

/// The part of a segment in the region where all these forms are at least `level`, if there is one.
template <int Dim, class Forms>
std::optional<std::array<Point<Dim>, 2>> clippedSegment(std::array<Point<Dim>, 2> ends, const Forms& forms,
                                                        double level = 0) {
  for (const Affine<Dim>& form : forms) {
    const double start = form(ends[0]) - level;
    const double end = form(ends[1]) - level;
    if (start < 0 && end < 0) return std::nullopt;
    if (start < 0 || end < 0)
      ends[start < 0 ? 0 : 1] = (ends[0] + start / (start - end) * (ends[1] - ends[0])).eval();
  }
  return ends;
}

}  // namespace simplex_splines
