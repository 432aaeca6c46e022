#include "Faults/CutParts.h"

// GCC 12 mistakes the move of a small_vector for a read beyond its end.
#pragma GCC diagnostic ignored "-Wstringop-overread"

namespace simplex_splines {
namespace {

/// In model coordinates. The mean plane leaves as much on either side, so volumes are far more accurate than
/// this. Without it, the time would grow with the number of a fault's triangles. Set by judgement.
constexpr double flatWithin = 1e-4;
/// A polygon this near to a cutting plane lies in it.
constexpr double inPlaneWithin = 1e-12;
/// More polygons than these are first divided by halving the part, since their own planes would cut each
/// other into ever more fragments. The halving ends at this depth. Both are set by judgement.
constexpr size_t mostPolygonsCutInTurn = 8;
constexpr int deepestHalving = 24;

template <int Dim>
class PartCutter {
 public:
  using Polygon = typename FaultSet<Dim>::Part;
  using Polygons = std::vector<Polygon>;

  explicit PartCutter(const FaultSet<Dim>& faults) : faults_(faults) {}

  /// Divides the part until no polygon passes through a fragment.
  void cut(const Polytope<Dim>& part, const Polygons& polygons, int depth) {
    if (part.empty()) return;
    if (polygons.empty()) return fragments.push_back(part);
    const auto isSmaller = [](const Polygon& a, const Polygon& b) {
      return measureOf(a.corners) < measureOf(b.corners);
    };
    const Polygon& largest = *std::max_element(polygons.begin(), polygons.end(), isSmaller);
    const Point<Dim> normal = normalOf(largest);
    if (const std::optional<Affine<Dim>> mean = commonPlaneOf(polygons, normal)) {
      divide(part, {}, *mean, depth);
    } else if (polygons.size() > mostPolygonsCutInTurn && depth < deepestHalving) {
      const Box<Dim> box = part.bounds();
      int axis = 0;
      box.sizes().maxCoeff(&axis);
      divide(part, polygons, {Point<Dim>::Unit(axis), -box.center()[axis]}, depth + 1);
    } else {
      Polygons others = polygons;
      others.erase(others.begin() + (&largest - polygons.data()));
      divide(part, others, {normal, -normal.dot(largest.corners[0])}, depth);
    }
  }

  std::vector<Polytope<Dim>> fragments;

 private:
  [[nodiscard]] Point<Dim> normalOf(const Polygon& polygon) const {
    return facetNormal<Dim>(faults_.facets().facets()[polygon.facet]).normalized();
  }

  static Point<Dim> centreOfMass(const ClippedFacet<Dim>& corners) {
    Point<Dim> sum = Point<Dim>::Zero();
    double total = 0;
    for (size_t i = 2; Dim == 3 && i < corners.size(); ++i) {
      const ClippedFacet<Dim> triangle{corners[0], corners[i - 1], corners[i]};
      sum += measureOf(triangle) * centroid(triangle);
      total += measureOf(triangle);
    }
    return total > 0 ? Point<Dim>(sum / total) : centroid(corners);
  }

  /// The plane through the polygons' centre of mass with their mean normal, if they all lie close to it.
  [[nodiscard]] std::optional<Affine<Dim>> commonPlaneOf(const Polygons& polygons,
                                                         const Point<Dim>& up) const {
    Point<Dim> normal = Point<Dim>::Zero();
    Point<Dim> centre = Point<Dim>::Zero();
    double total = 0;
    for (const Polygon& polygon : polygons) {
      const double area = measureOf(polygon.corners);
      normal += std::copysign(area, normalOf(polygon).dot(up)) * normalOf(polygon);
      centre += area * centreOfMass(polygon.corners);
      total += area;
    }
    if (!(total > 0)) return Affine<Dim>{up, -up.dot(polygons[0].corners[0])};
    const Affine<Dim> plane{normal.normalized(), -normal.normalized().dot(centre / total)};
    // A line has few segments in a cell, so in 2D the cut can be exact.
    const double allowed = Dim == 2 ? inPlaneWithin : flatWithin;
    for (const Polygon& polygon : polygons) {
      for (const Point<Dim>& p : polygon.corners) {
        if (std::abs(plane(p)) > allowed) return std::nullopt;
      }
    }
    return plane;
  }

  void divide(const Polytope<Dim>& part, const Polygons& polygons, const Affine<Dim>& plane, int depth) {
    for (const Affine<Dim>& side : {plane, plane.times(-1)}) {
      Polygons kept;
      for (Polygon polygon : polygons) {
        if (highestOf<Dim>(side, polygon.corners, Point<Dim>::Zero()) <= inPlaneWithin) continue;
        clip(polygon.corners, side);
        kept.push_back(std::move(polygon));
      }
      cut(part.clipped(side, Point<Dim>::Zero()), kept, depth);
    }
  }

  const FaultSet<Dim>& faults_;
};

}  // namespace

template <int Dim>
std::vector<Polytope<Dim>> partsOfCopy(const CutCells<Dim>& cuts, Index copy, const Corners<Dim>& corners) {
  if (cuts.isMasked[copy]) return {};
  if (!cuts.hasOtherCopies(copy)) return {Polytope<Dim>(corners)};
  PartCutter<Dim> cutter(*cuts.faults);
  cutter.cut(Polytope<Dim>(corners), cuts.faults->partsIn(corners, 0), 0);
  std::vector<Polytope<Dim>> parts;
  for (Polytope<Dim>& fragment : cutter.fragments) {
    if (cuts.copyAt(cuts.originalOf(copy), fragment.centre()) == copy) parts.push_back(std::move(fragment));
  }
  return parts;
}

template std::vector<Polytope<2>> partsOfCopy(const CutCells<2>&, Index, const Corners<2>&);
template std::vector<Polytope<3>> partsOfCopy(const CutCells<3>&, Index, const Corners<3>&);

}  // namespace simplex_splines
