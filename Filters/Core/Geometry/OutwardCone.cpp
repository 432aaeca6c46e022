#include "Geometry/OutwardCone.h"

namespace simplex_splines {

template <int Dim>
OutwardCone<Dim> outwardCone(const Points<Dim>& normals) {
  // The best axis points to the point of the normals' convex hull that is nearest to the origin. That point
  // lies on a face spanned by at most Dim normals, so single normals, pairs and, in 3D, triples are tried.
  constexpr double narrowest = 1e-6;
  OutwardCone<Dim> widest;
  const Point<Dim> zero = Point<Dim>::Zero();
  const auto consider = [&](const Point<Dim>& direction) {
    const Point<Dim> axis = direction.normalized();
    double opening = 1;
    for (const Point<Dim>& normal : normals) opening = std::min(opening, normal.dot(axis));
    if (opening > std::max(widest.opening, narrowest)) widest = {axis, opening};
  };
  // Trying all triples of many normals would take too long, so candidates come from the first few only. Each
  // candidate is still tested against all normals.
  const size_t count = std::min<size_t>(normals.size(), 24);
  for (size_t i = 0; i < count; ++i) {
    for (size_t j = 0; j <= i; ++j) {
      consider(normals[i] + normals[j]);
      if constexpr (Dim == 3) {
        for (size_t k = 0; k < j && j < i; ++k) {
          consider(nearestOnFacet(FacetCorners<3>{normals[i], normals[j], normals[k]}, zero));
        }
      }
    }
  }
  return widest;
}

template OutwardCone<2> outwardCone(const Points<2>&);
template OutwardCone<3> outwardCone(const Points<3>&);

}  // namespace simplex_splines
