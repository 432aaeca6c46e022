#include "Fitting/Detail/TypicalSpacing.h"
#include <boost/math/constants/constants.hpp>
#include "Support/Selection.h"

namespace simplex_splines {
namespace {

/// The density is measured around so many points of a random sample, each time out to the same neighbour.
/// That gives the spacing to about 1%.
constexpr double pointsInDensitySample = 20'000;
constexpr Index densityProbes = 200;
constexpr Index neighboursOfProbe = 32;
/// Many points at one position have no spacing at all. It counts as at least this share of the domain.
constexpr double leastSpacing = 1e-5;

}  // namespace

template <int Dim>
double typicalSpacing(const Points<Dim>& points, const Domain<Dim>& domain, Ranks& ranks) {
  const Ranks::Sample chosen = ranks.sample(countOf(points), pointsInDensitySample);
  const Points<Dim> sample = ranks.joined(points, chosen.own);
  const Index neighbours = std::min(neighboursOfProbe, countOf(sample) - 1);
  std::vector<double> radii(densityProbes);
  parallelEach(
      densityProbes,
      [&](Index probe) {
        const Point<Dim>& centre = sample[sample.size() * probe / densityProbes];
        std::vector<double> squares;
        for (const Point<Dim>& p : sample) squares.push_back((p - centre).squaredNorm());
        std::nth_element(squares.begin(), squares.begin() + neighbours, squares.end());
        radii[probe] = std::sqrt(squares[neighbours]);
      },
      1);
  const double unitBall = boost::math::double_constants::pi * (Dim == 2 ? 1 : 4.0 / 3);
  const double spacing = quantileOf(radii, 0.5) * std::pow(unitBall * chosen.share / neighbours, 1.0 / Dim);
  return std::max(spacing, leastSpacing * boundsOf(domain.mesh().vertices).sizes().maxCoeff());
}

template double typicalSpacing(const Points<2>&, const Domain<2>&, Ranks&);
template double typicalSpacing(const Points<3>&, const Domain<3>&, Ranks&);

}  // namespace simplex_splines
