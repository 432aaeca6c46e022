// GCC 12 mistakes the move of a small_vector for a read beyond its end.
#pragma GCC diagnostic ignored "-Wstringop-overread"

#include "Geometry/Polytope.h"

namespace simplex_splines {
namespace {

/// Sorts the corners of a convex polygon in space by their angle around its centre, and drops duplicates.
ClippedFacet<3> ringOf(const ClippedFacet<3>& points, const Point<3>& normal, double rounding) {
  const Point<3> centre = centroid(points);
  const Point<3> across = normal.unitOrthogonal();
  const Point<3> along = normal.normalized().cross(across);
  boost::container::small_vector<std::pair<double, int>, 16> order;
  for (int i = 0; i < static_cast<int>(points.size()); ++i) {
    const auto isSame = [&](const auto& other) {
      return (points[other.second] - points[i]).norm() <= rounding;
    };
    if (std::any_of(order.begin(), order.end(), isSame)) continue;
    const double x = across.dot(points[i] - centre);
    const double y = along.dot(points[i] - centre);
    // This key increases with the angle of (x, y), so it sorts like atan2, and it is cheaper.
    order.emplace_back(std::copysign(1 - x / (std::abs(x) + std::abs(y) + 1e-300), y), i);
  }
  std::sort(order.begin(), order.end());
  ClippedFacet<3> ring;
  for (const auto& [angle, i] : order) ring.push_back(points[i]);
  return ring;
}

}  // namespace

template <int Dim>
Polytope<Dim>::Polytope(const Corners<Dim>& simplex)
    : rounding_(1e-14 * longestEdge(simplex) + 1e-15 * simplex[0].norm()) {
  if constexpr (Dim == 2) {
    faces_.emplace_back(simplex.begin(), simplex.end());
  } else {
    for (int side = 0; side <= Dim; ++side) {
      const FacetCorners<Dim> facet = without(simplex, side);
      faces_.emplace_back(facet.begin(), facet.end());
    }
  }
}

template <int Dim>
auto Polytope<Dim>::sideOf(const Affine<Dim>& form, const Point<Dim>& origin) const -> Side {
  double lowest = infinity;
  double highest = -infinity;
  forEachCorner([&](const Point<Dim>& p) {
    const double value = form(p - origin);
    lowest = std::min(lowest, value);
    highest = std::max(highest, value);
  });
  if (highest <= roundingOf(form)) return Side::Outside;
  return lowest >= -roundingOf(form) ? Side::Inside : Side::Both;
}

template <int Dim>
Polytope<Dim> Polytope<Dim>::clipped(const Affine<Dim>& form, const Point<Dim>& origin) const {
  const Side side = sideOf(form, origin);
  if (side != Side::Both) return side == Side::Inside ? *this : Polytope();
  const double rounding = roundingOf(form);
  const auto heightOf = [&](const Point<Dim>& p) {
    const double height = form(p - origin);
    return std::abs(height) <= rounding ? 0 : height;
  };
  Polytope part;
  part.rounding_ = rounding_;
  part.faces_.reserve(faces_.size() + 1);
  Face cut;
  for (const Face& face : faces_) {
    Face kept;
    bool reachesIn = false;
    for (size_t i = 0; i < face.size(); ++i) {
      const Point<Dim>& next = face[(i + 1) % face.size()];
      const double start = heightOf(face[i]);
      const double end = heightOf(next);
      reachesIn = reachesIn || start > 0;
      if (start >= 0) kept.push_back(face[i]);
      if (start == 0) cut.push_back(face[i]);
      if (start * end >= 0) continue;
      // The crossing is always computed from the edge's inner end, so that both faces at the edge get exactly
      // the same point.
      cut.push_back(start > 0 ? Point<Dim>(face[i] + start / (start - end) * (next - face[i]))
                              : Point<Dim>(next + end / (end - start) * (face[i] - next)));
      kept.push_back(cut.back());
    }
    if (reachesIn && kept.size() >= 3) part.faces_.push_back(std::move(kept));
  }
  if constexpr (Dim == 3) {
    if (cut.size() >= 3) cut = ringOf(cut, form.gradient, rounding_);
    if (cut.size() >= 3) part.faces_.push_back(std::move(cut));
  }
  return part;
}

template <int Dim>
Polytope<Dim> Polytope<Dim>::clipped(const SimplexForms<Dim>& forms, const Point<Dim>& origin) const {
  std::array<Side, Dim + 1> sides{};
  for (int k = 0; k <= Dim; ++k) {
    sides[k] = sideOf(forms[k], origin);
    if (sides[k] == Side::Outside) return {};
  }
  Polytope part = *this;
  for (int k = 0; k <= Dim; ++k) {
    if (sides[k] == Side::Both) part = part.clipped(forms[k], origin);
  }
  return part;
}

template <int Dim>
Polytope<Dim> Polytope<Dim>::clipped(const Box<Dim>& box) const {
  const Box<Dim> own = bounds();
  if (!own.intersects(box)) return {};
  Polytope part = *this;
  for (int axis = 0; axis < Dim; ++axis) {
    const Affine<Dim> rising{Point<Dim>::Unit(axis), 0};
    if (own.min()[axis] < box.min()[axis]) part = part.clipped(rising, box.min());
    if (own.max()[axis] > box.max()[axis]) part = part.clipped(rising.times(-1), box.max());
  }
  return part;
}

template <int Dim>
std::array<Polytope<Dim>, 2> Polytope<Dim>::halves() const {
  const Box<Dim> box = bounds();
  int axis = 0;
  box.sizes().maxCoeff(&axis);
  const Affine<Dim> rising{Point<Dim>::Unit(axis), 0};
  return {clipped(rising, box.center()), clipped(rising.times(-1), box.center())};
}

template <int Dim>
Box<Dim> Polytope<Dim>::bounds() const {
  Box<Dim> box;
  forEachCorner([&](const Point<Dim>& p) { box.extend(p); });
  return box;
}

template <int Dim>
Point<Dim> Polytope<Dim>::centre() const {
  Point<Dim> sum = Point<Dim>::Zero();
  double count = 0;
  forEachCorner([&](const Point<Dim>& p) {
    sum += p;
    ++count;
  });
  return sum / count;
}

template <int Dim>
std::vector<Corners<Dim>> Polytope<Dim>::simplices() const {
  std::vector<Corners<Dim>> all;
  for (const Face& face : faces_) {
    const Point<Dim>& apex = faces_[0][0];
    if (Dim == 3 && std::find(face.begin(), face.end(), apex) != face.end()) continue;
    for (size_t i = 2; i < face.size(); ++i) {
      Corners<Dim> simplex{face[0], face[i - 1], face[i]};
      if constexpr (Dim == 3) simplex[3] = apex;
      const double volume = determinant<Dim>(simplex);
      if (volume < 0) std::swap(simplex[0], simplex[1]);
      if (volume != 0) all.push_back(simplex);
    }
  }
  return all;
}

template class Polytope<2>;
template class Polytope<3>;

}  // namespace simplex_splines
