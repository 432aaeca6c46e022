#include "Interrogation/QuadraticPieces.h"
#include <Eigen/LU>
#include "Geometry/ClippedFacet.h"

namespace simplex_splines {
namespace {

/// The polynomial of one piece minus the datum, as its Taylor expansion about the piece's centroid.
struct Quadratic {
  Quadratic(const Spline<2>& spline, const Piece<2>& piece, double datum) : centre(centroid(piece.corners)) {
    Jet<2, 2> jet;
    spline.jetsAt(&centre, &piece.cell, 1, &jet);
    tangent = {jet.tangent().gradient, jet.value() - datum};
    hessian = Eigen::Matrix2d(&jet.entries[3]);
  }

  double operator()(const Point<2>& u) const {
    return tangent(u - centre) + (u - centre).dot(hessian * (u - centre)) / 2;
  }
  [[nodiscard]] Point<2> gradientAt(const Point<2>& u) const {
    return tangent.gradient + hessian * (u - centre);
  }
  /// Uses the edge midpoint rule, which is exact for quadratics.
  [[nodiscard]] double integralOver(const Corners<2>& t) const {
    return determinant<2>(t) / 6 *
           ((*this)((t[0] + t[1]) / 2) + (*this)((t[1] + t[2]) / 2) + (*this)((t[2] + t[0]) / 2));
  }

  Point<2> centre;
  Affine<2> tangent;
  Eigen::Matrix2d hessian;
};

/// The integral of max(quadratic, 0) over a triangle. A triangle whose Bernstein coefficients differ in sign
/// may hold the zero contour, and is quartered up to `depth` times. In the smallest triangles the contour is
/// taken as straight.
double positivePartOver(const Quadratic& quadratic, const Corners<2>& t, int depth) {
  const Corners<2> middles{(t[1] + t[2]) / 2, (t[2] + t[0]) / 2, (t[0] + t[1]) / 2};
  Eigen::Array<double, 6, 1> bernstein;
  for (int k = 0; k < 3; ++k) bernstein[k] = quadratic(t[k]);
  for (int k = 0; k < 3; ++k)
    bernstein[3 + k] = 2 * quadratic(middles[k]) - (bernstein[(k + 1) % 3] + bernstein[(k + 2) % 3]) / 2;
  if (bernstein.maxCoeff() <= 0) return 0;
  if (bernstein.minCoeff() >= 0) return quadratic.integralOver(t);
  double sum = 0;
  if (depth > 0) {
    for (int k = 0; k < 3; ++k)
      sum += positivePartOver(quadratic, {t[k], middles[(k + 2) % 3], middles[(k + 1) % 3]}, depth - 1);
    return sum + positivePartOver(quadratic, middles, depth - 1);
  }
  const Point<2> centre = centroid(t);
  const Point<2> gradient = quadratic.gradientAt(centre);
  ClippedFacet<3> lifted;
  for (const Point<2>& p : t) lifted.emplace_back(p.x(), p.y(), quadratic(centre) + gradient.dot(p - centre));
  clip<3>(lifted, {Point<3>::UnitZ(), 0});
  for (size_t i = 2; i < lifted.size(); ++i)
    sum += quadratic.integralOver({lifted[0].head<2>(), lifted[i - 1].head<2>(), lifted[i].head<2>()});
  return std::max(sum, 0.0);
}

/// The minimum over a triangle lies at a corner, or at a stationary point along an edge or in the interior.
Minimum<2> minimumOver(const Quadratic& quadratic, const Corners<2>& t) {
  Minimum<2> best;
  const auto consider = [&](const Point<2>& u) {
    if (quadratic(u) < best.value) best = {quadratic(u), u, quadratic(u)};
  };
  for (int k = 0; k < 3; ++k) {
    const Point<2> edge = t[(k + 1) % 3] - t[k];
    const double along = -quadratic.gradientAt(t[k]).dot(edge) / edge.dot(quadratic.hessian * edge);
    consider(t[k]);
    if (along > 0 && along < 1) consider(t[k] + along * edge);
  }
  const Point<2> step = -(quadratic.hessian.inverse() * quadratic.tangent.gradient);
  if (step.allFinite() && leastOf<2>(barycentricForms<2>(t, quadratic.centre), step) >= 0)
    consider(quadratic.centre + step);
  return best;
}

}  // namespace

QuadraticPieces::QuadraticPieces(const SplineSpace<2>& space, const Domain<2>& domain,
                                 const Domain<2>* region, const Progress& progress)
    : pieces_(polynomialPieces(space, domain, region, 3e7, progress)) {}

double QuadraticPieces::measure() const {
  long double sum = 0;
  for (const Piece<2>& piece : pieces_) sum += determinant<2>(piece.corners) / 2;
  return static_cast<double>(sum);
}

std::array<double, 2> QuadraticPieces::aboveAndBelow(const Spline<2>& spline, double datum,
                                                     const Progress& progress) const {
  constexpr Index grainSize = 1024;
  std::vector<std::array<double, 2>> sums(pieces_.size() / grainSize + 1);
  parallelRanges(countOf(pieces_), grainSize, progress, [&](Index begin, Index end) {
    for (Index i = begin; i < end; ++i) {
      const Quadratic excess(spline, pieces_[i], datum);
      const double above = positivePartOver(excess, pieces_[i].corners, 6);
      sums[begin / grainSize][0] += above;
      sums[begin / grainSize][1] += above - excess.integralOver(pieces_[i].corners);
    }
  });
  std::array<double, 2> total{};
  for (const auto& [above, below] : sums) total = {total[0] + above, total[1] + below};
  return total;
}

Minimum<2> QuadraticPieces::minimumOf(const Spline<2>& spline, const Progress& progress) const {
  constexpr Index grainSize = 1024;
  std::vector<Minimum<2>> minima(pieces_.size() / grainSize + 1);
  const auto isLower = [](const Minimum<2>& a, const Minimum<2>& b) { return a.value < b.value; };
  parallelRanges(countOf(pieces_), grainSize, progress, [&](Index begin, Index end) {
    Minimum<2>& best = minima[begin / grainSize];
    for (Index i = begin; i < end; ++i)
      best = std::min(best, minimumOver({spline, pieces_[i], 0}, pieces_[i].corners), isLower);
  });
  return *std::min_element(minima.begin(), minima.end(), isLower);
}

}  // namespace simplex_splines
