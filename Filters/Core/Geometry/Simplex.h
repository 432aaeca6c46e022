#pragma once

// Points, affine functions and the elementary geometry of one triangle or tetrahedron: determinants,
// barycentric coordinates and distances. Throughout the core, a "form" is an affine function of position.

#include <Eigen/Core>
#include <Eigen/Geometry>
#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <vector>

namespace simplex_splines {

template <int Dim>
using Point = Eigen::Matrix<double, Dim, 1, Eigen::DontAlign>;
template <int Dim>
using Points = std::vector<Point<Dim>>;
template <int Dim>
using Box = Eigen::AlignedBox<double, Dim>;
template <int Dim>
using Corners = std::array<Point<Dim>, Dim + 1>;
template <int Dim>
using FacetCorners = std::array<Point<Dim>, Dim>;

constexpr double infinity = std::numeric_limits<double>::infinity();
constexpr double notANumber = std::numeric_limits<double>::quiet_NaN();

constexpr double factorial(int n) {
  double product = 1;
  for (int i = 2; i <= n; ++i) product *= i;
  return product;
}

/// The function gradient . p + offset.
template <int Dim>
struct Affine {
  Point<Dim> gradient = Point<Dim>::Zero();
  double offset = 0;

  double operator()(const Point<Dim>& p) const { return gradient.dot(p) + offset; }
  [[nodiscard]] Affine times(double factor) const { return {gradient * factor, offset * factor}; }
  /// The function scaled to a unit gradient, which makes it the signed distance from the plane where it is 0.
  [[nodiscard]] Affine asDistance() const { return times(1 / gradient.norm()); }
};

/// A simplex as an intersection of half-spaces. There is one function for each corner, which is zero on the
/// opposite facet and positive inside the simplex.
template <int Dim>
using SimplexForms = std::array<Affine<Dim>, Dim + 1>;

/// The array without its item at the position `skipped`. For a simplex, that is the facet opposite that
/// corner.
template <class Item, size_t Count>
inline std::array<Item, Count - 1> without(const std::array<Item, Count>& items, int skipped) {
  std::array<Item, Count - 1> rest;
  for (int i = 0; i + 1 < static_cast<int>(Count); ++i) rest[i] = items[i < skipped ? i : i + 1];
  return rest;
}

/// The position of the first occurrence of `item`, or the number of items if it does not occur.
template <class Items, class Item>
int positionOf(const Items& items, const Item& item) {
  return static_cast<int>(std::find(items.begin(), items.end(), item) - items.begin());
}

/// A normal of the facet, not of unit length: the gradient in u of the determinant of the simplex (facet...,
/// u).
template <int Dim>
inline Point<Dim> facetNormal(const FacetCorners<Dim>& facet) {
  const Point<Dim> edge = facet[1] - facet[0];
  if constexpr (Dim == 2) {
    return {-edge.y(), edge.x()};
  } else {
    return edge.cross(facet[2] - facet[0]);
  }
}

/// The determinant of the simplex (facet..., u) as a function of u - origin. An origin near the facet avoids
/// cancellation, which would make the result inaccurate for small cells.
template <int Dim>
inline Affine<Dim> facetDeterminant(const FacetCorners<Dim>& facet, const Point<Dim>& origin) {
  const Point<Dim> normal = facetNormal<Dim>(facet);
  return {normal, normal.dot(origin - facet[0])};
}

/// Dim! times the signed volume.
template <int Dim>
inline double determinant(const Corners<Dim>& corners) {
  return facetNormal<Dim>(without(corners, Dim)).dot(corners[Dim] - corners[0]);
}

/// The barycentric coordinates as functions of u - origin.
template <int Dim>
inline SimplexForms<Dim> barycentricForms(const Corners<Dim>& corners, const Point<Dim>& origin) {
  const double scale = 1 / determinant<Dim>(corners);
  SimplexForms<Dim> forms;
  for (int k = 0; k <= Dim; ++k) {
    forms[k] = facetDeterminant<Dim>(without(corners, k), origin).times((Dim - k) % 2 == 0 ? scale : -scale);
  }
  return forms;
}

/// The signed distances from the facets' planes, positive inside, as functions of u - origin.
template <int Dim>
SimplexForms<Dim> distanceForms(const Corners<Dim>& corners, const Point<Dim>& origin) {
  SimplexForms<Dim> forms = barycentricForms<Dim>(corners, origin);
  for (auto& form : forms) form = form.asDistance();
  return forms;
}

/// The smallest value of the forms at p, which is non-negative exactly if p lies in the simplex. p must be
/// relative to the origin of the forms.
template <int Dim>
inline double leastOf(const SimplexForms<Dim>& forms, const Point<Dim>& p) {
  double least = forms[0](p);
  for (int k = 1; k <= Dim; ++k) least = std::min(least, forms[k](p));
  return least;
}

/// The largest value of form(p - origin) over the points.
template <int Dim, class PointList>
double highestOf(const Affine<Dim>& form, const PointList& points, const Point<Dim>& origin) {
  double highest = -infinity;
  for (const Point<Dim>& p : points) highest = std::max(highest, form(p - origin));
  return highest;
}

template <class PointList>
typename PointList::value_type centroid(const PointList& points) {
  typename PointList::value_type sum = PointList::value_type::Zero();
  for (const auto& p : points) sum += p;
  return sum / static_cast<double>(points.size());
}

template <class PointList>
auto boundsOf(const PointList& points) {
  Box<PointList::value_type::RowsAtCompileTime> box;
  for (const auto& p : points) box.extend(p);
  return box;
}

template <int Dim>
Box<Dim> grown(const Box<Dim>& box, double margin) {
  return {box.min().array() - margin, box.max().array() + margin};
}

template <class PointList>
double longestEdge(const PointList& corners) {
  double longest = 0;
  for (size_t i = 0; i < corners.size(); ++i) {
    for (size_t j = 0; j < i; ++j) longest = std::max(longest, (corners[i] - corners[j]).squaredNorm());
  }
  return std::sqrt(longest);
}

/// The smallest distance from a corner to the plane of the opposite facet. It is 0 for a flat simplex.
template <int Dim>
double smallestHeight(const Corners<Dim>& corners) {
  double largestFacet = 0;
  for (int k = 0; k <= Dim; ++k) {
    largestFacet = std::max(largestFacet, facetNormal<Dim>(without(corners, k)).squaredNorm());
  }
  return largestFacet > 0 ? std::abs(determinant<Dim>(corners)) / std::sqrt(largestFacet) : 0;
}

/// The point of a segment, or of a triangle in space, that is nearest to p.
template <int Dim, size_t Count>
Point<Dim> nearestOnFacet(const std::array<Point<Dim>, Count>& facet, const Point<Dim>& p) {
  if constexpr (Count == 2) {
    const Point<Dim> edge = facet[1] - facet[0];
    const double along = edge.dot(p - facet[0]);
    if (along <= 0) return facet[0];
    if (along >= edge.squaredNorm()) return facet[1];
    return facet[0] + along / edge.squaredNorm() * edge;
  } else {
    const Point<3> normal = facetNormal<3>(facet);
    Point<3> nearest = facet[0];
    bool overTriangle = true;
    for (int k = 0; k < 3; ++k) {
      const std::array<Point<3>, 2> edge{facet[k], facet[(k + 1) % 3]};
      if ((edge[1] - edge[0]).cross(p - edge[0]).dot(normal) > 0) continue;
      overTriangle = false;
      const Point<3> candidate = nearestOnFacet(edge, p);
      if ((candidate - p).squaredNorm() < (nearest - p).squaredNorm()) nearest = candidate;
    }
    if (overTriangle) return p - normal * (normal.dot(p - facet[0]) / normal.squaredNorm());
    return nearest;
  }
}

}  // namespace simplex_splines
