#include "Reference/Recurrence.h"

#include <bitset>
#include <boost/multiprecision/cpp_int.hpp>

namespace simplex_splines {
namespace {

template <class Number, int Dim, class Convert>
Number determinantIn(const Corners<Dim>& corners, const Convert& convert) {
  std::array<std::array<Number, Dim>, Dim> m;
  for (int i = 0; i < Dim; ++i) {
    for (int j = 0; j < Dim; ++j) m[i][j] = convert(corners[i + 1][j]) - convert(corners[0][j]);
  }
  if constexpr (Dim == 2) {
    return m[0][0] * m[1][1] - m[0][1] * m[1][0];
  } else {
    return m[0][0] * (m[1][1] * m[2][2] - m[1][2] * m[2][1]) -
           m[0][1] * (m[1][0] * m[2][2] - m[1][2] * m[2][0]) +
           m[0][2] * (m[1][0] * m[2][1] - m[1][1] * m[2][0]);
  }
}

/// Its sign is exact, and so are its leading digits where knots are all but collinear. That holds for
/// coordinates below 16 that are multiples of 2^-200.
template <class Real, int Dim>
Real volumeOf(const Corners<Dim>& corners) {
  const Real estimate = determinantIn<Real, Dim>(corners, [](double x) { return static_cast<Real>(x); });
  if (std::abs(estimate) > 1e-10) return estimate;
  using Integer = boost::multiprecision::int1024_t;
  const auto exact =
      determinantIn<Integer, Dim>(corners, [](double x) { return Integer(std::ldexp(x, 200)); });
  return std::ldexp(exact.template convert_to<Real>(), -200 * Dim);
}

template <int Dim>
int orientation(const Corners<Dim>& corners) {
  const auto volume = volumeOf<double, Dim>(corners);
  return static_cast<int>(volume > 0) - static_cast<int>(volume < 0);
}

template <int Dim>
Corners<Dim> replaced(Corners<Dim> corners, int k, const Point<Dim>& p) {
  corners[k] = p;
  return corners;
}

template <int Dim>
bool halfOpenSimplexHolds(const Corners<Dim>& corners, const Point<Dim>& u, const Point<Dim>& lean) {
  const int sign = orientation<Dim>(corners);
  for (int k = 0; k <= Dim && sign != 0; ++k) {
    const int side = orientation<Dim>(replaced<Dim>(corners, k, u));
    if ((side != 0 ? side : orientation<Dim>(replaced<Dim>(corners, k, lean))) != sign) return false;
  }
  return sign != 0;
}

}  // namespace

template <int Dim>
std::vector<Points<Dim>> knotClouds(const DmsSpace<Dim>& space) {
  const Points<Dim> first = placeKnots(space, KnotRules::ofDms(2));
  const Points<Dim> second = placeKnots(space, KnotRules::ofDms(3));
  std::vector<Points<Dim>> clouds(first.size());
  for (size_t vertex = 0; vertex < clouds.size(); ++vertex) {
    for (int level = 0; level < space.degree(); ++level)
      clouds[vertex].push_back(space.knot(static_cast<Index>(vertex), level));
    // The admissible places are a convex set.
    const Point<Dim> home = clouds[vertex][0];
    clouds[vertex].push_back(home + 0.11 * (first[vertex] - home) + 0.17 * (second[2 * vertex] - home) +
                             0.53 * (second[2 * vertex + 1] - home));
  }
  return clouds;
}

template <int Dim, class Real>
Real Recurrence<Dim, Real>::simplexSpline(const Knots& knots, const Query& query) {
  const Box<Dim> box = boundsOf(knots);
  if (!box.contains(query.u)) return 0;
  Corners<Dim> corners;
  if (knots.size() == Dim + 1) {
    std::copy(knots.begin(), knots.end(), corners.begin());
    return halfOpenSimplexHolds<Dim>(corners, query.u, query.lean)
               ? 1 / std::abs(volumeOf<Real, Dim>(corners))
               : 0;
  }

  // Any simplex among the knots would do; one that is not nearly flat keeps the rounding small.
  Corners<Dim> reference;
  reference.fill(knots[0]);
  std::array<size_t, Dim + 1> members{};
  Real volume = 0;
  for (unsigned subset = 0; subset < 1U << knots.size() && std::abs(volume) <= 0.05 * box.volume();
       ++subset) {
    if (std::bitset<8>(subset).count() != Dim + 1) continue;
    std::array<size_t, Dim + 1> chosen{};
    for (size_t knot = 0, k = 0; knot < knots.size(); ++knot) {
      if ((subset >> knot & 1U) != 0) corners[k] = knots[knot], chosen[k++] = knot;
    }
    const Real candidate = volumeOf<Real, Dim>(corners);
    if (std::abs(candidate) > std::abs(volume))
      std::tie(volume, reference, members) = std::tie(candidate, corners, chosen);
  }
  Real sum = 0;
  for (int k = 0; k <= Dim && volume != 0; ++k) {
    Knots rest = knots;
    rest.erase(rest.begin() + members[k]);
    sum += volumeOf<Real, Dim>(replaced<Dim>(reference, k, query.u)) / volume * simplexSpline(rest, query);
  }
  return sum;
}

template <int Dim, class Real>
double Recurrence<Dim, Real>::basisFunction(Index cell, int index, const Query& query) const {
  Knots knots;
  Corners<Dim> last;
  for (int k = 0; k <= Dim; ++k) {
    const Points<Dim>& cloud = clouds_[space_.mesh().cells[cell][k]];
    for (int level = 0; level <= space_.lattice().indices()[index][k]; ++level) knots.push_back(cloud[level]);
    last[k] = knots.back();
  }
  return static_cast<double>(std::abs(volumeOf<Real, Dim>(last)) * simplexSpline(knots, query));
}

template <int Dim, class Real>
double Recurrence<Dim, Real>::sumOver(Index cell, const Eigen::VectorXd& coefficients,
                                      const Query& query) const {
  const Span<Index> ids = space_.coefficientsOf(cell);
  double sum = 0;
  for (int i = 0; i < ids.size(); ++i) sum += coefficients[ids[i]] * basisFunction(cell, i, query);
  return sum;
}

template <int Dim, class Real>
Eigen::VectorXd Recurrence<Dim, Real>::basis(const Query& query) const {
  Eigen::VectorXd values = Eigen::VectorXd::Zero(space_.coefficientCount());
  for (Index cell = 0; cell < space_.mesh().cellCount(); ++cell) {
    const Span<Index> ids = space_.coefficientsOf(cell);
    for (int i = 0; i < ids.size(); ++i) values[ids[i]] += basisFunction(cell, i, query);
  }
  return values;
}

template std::vector<Points<2>> knotClouds(const DmsSpace<2>&);
template std::vector<Points<3>> knotClouds(const DmsSpace<3>&);
template class Recurrence<2>;
template class Recurrence<3>;
template class Recurrence<2, double>;

}  // namespace simplex_splines
