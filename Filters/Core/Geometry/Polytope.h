#pragma once

// Convex polygons and polyhedra that result from cutting a simplex with planes. They describe the part of a
// cell that lies within a domain, a box or another simplex, so that it can be integrated or subdivided. A
// corner that lies on a cutting plane up to rounding counts as exactly on it, which avoids slivers.

#include "Geometry/ClippedFacet.h"

namespace simplex_splines {

template <int Dim>
class Polytope {
 public:
  Polytope() = default;
  explicit Polytope(const Corners<Dim>& simplex);

  [[nodiscard]] bool empty() const { return faces_.empty(); }

  /// Visits the corners face by face, so in 3D a corner is visited once for each face that has it.
  template <class Visit>
  void forEachCorner(const Visit& visit) const {
    for (const Face& face : faces_) std::for_each(face.begin(), face.end(), visit);
  }

  enum class Side { Inside, Outside, Both };
  /// On which side of the half-space form(u - origin) >= 0 the polytope lies. Reaching across the plane by no
  /// more than rounding does not count.
  [[nodiscard]] Side sideOf(const Affine<Dim>& form, const Point<Dim>& origin) const;

  /// The part in the half-space form(u - origin) >= 0.
  [[nodiscard]] Polytope clipped(const Affine<Dim>& form, const Point<Dim>& origin) const;
  /// The part in the simplex in which all these forms of u - origin are non-negative.
  [[nodiscard]] Polytope clipped(const SimplexForms<Dim>& forms, const Point<Dim>& origin) const;
  [[nodiscard]] Polytope clipped(const Box<Dim>& box) const;

  /// The two parts on either side of the plane that halves the longest side of the bounding box.
  [[nodiscard]] std::array<Polytope, 2> halves() const;

  [[nodiscard]] Box<Dim> bounds() const;
  /// A point in the interior. It is a mean of the corners, and in general not the centre of mass.
  [[nodiscard]] Point<Dim> centre() const;
  /// A division of the polytope into positively oriented simplices.
  [[nodiscard]] std::vector<Corners<Dim>> simplices() const;

 private:
  /// In 3D the faces bound the polyhedron. In 2D there is a single face, the polygon itself.
  using Face = ClippedFacet<Dim>;

  [[nodiscard]] double roundingOf(const Affine<Dim>& form) const { return rounding_ * form.gradient.norm(); }

  std::vector<Face> faces_;
  double rounding_ = 0;  ///< the distance within which a corner counts as on a plane
};

}  // namespace simplex_splines
