#pragma once

#include "Geometry/ClippedFacet.h"

namespace simplex_splines {

/// A convex polygon or polyhedron, made by cutting a simplex with planes.
template <int Dim>
class Polytope {
 public:
  Polytope() = default;
  explicit Polytope(const Corners<Dim>& simplex);

  [[nodiscard]] bool empty() const { return faces_.empty(); }

  /// Each corner once for each face that has it.
  template <class Visit>
  void forEachCorner(const Visit& visit) const {
    for (const Face& face : faces_) std::for_each(face.begin(), face.end(), visit);
  }

  enum class Side { Inside, Outside, Both };
  /// Where the polytope lies from the half-space in which form(u - origin) >= 0, but for rounding.
  [[nodiscard]] Side sideOf(const Affine<Dim>& form, const Point<Dim>& origin) const;

  /// The part in that half-space.
  [[nodiscard]] Polytope clipped(const Affine<Dim>& form, const Point<Dim>& origin) const;
  /// The part in the simplex with these forms.
  [[nodiscard]] Polytope clipped(const SimplexForms<Dim>& forms, const Point<Dim>& origin) const;
  [[nodiscard]] Polytope clipped(const Box<Dim>& box) const;

  /// Cut across the longest side of its bounds.
  [[nodiscard]] std::array<Polytope, 2> halves() const;

  [[nodiscard]] Box<Dim> bounds() const;
  /// Some inner point.
  [[nodiscard]] Point<Dim> centre() const;
  /// Positively oriented simplices that fill it.
  [[nodiscard]] std::vector<Corners<Dim>> simplices() const;

 private:
  /// A polygon is its own one face.
  using Face = ClippedFacet<Dim>;

  [[nodiscard]] double roundingOf(const Affine<Dim>& form) const { return rounding_ * form.gradient.norm(); }

  std::vector<Face> faces_;
  double rounding_ = 0;
};

}  // namespace simplex_splines
