#include "Geometry/RandomPlaces.h"
#include "Support/Scramble.h"

namespace simplex_splines {
namespace {

/// In a domain that fills less of its box than this, too few random places would hit it.
constexpr double leastShareOfBox = 1e-3;
/// So many take about a second.
constexpr double mostPlacesTriedInBox = 2e7;

}  // namespace

template <int Dim>
Points<Dim> randomPlacesIn(const Domain<Dim>& domain, size_t count) {
  const Mesh<Dim>& mesh = domain.mesh();
  const Box<Dim> box = boundsOf(mesh.vertices);
  Points<Dim> places;
  std::uint64_t key = 0;
  // Places that are drawn from the box do not depend on how the domain is divided into cells.
  if (mesh.volume() >
      std::max(leastShareOfBox, static_cast<double>(count) / mostPlacesTriedInBox) * box.volume()) {
    while (places.size() < count) {
      Point<Dim> place = box.min();
      for (int axis = 0; axis < Dim; ++axis) place[axis] += scrambledFraction(key++) * box.sizes()[axis];
      if (domain.contains(place)) places.push_back(place);
    }
  }
  const double volumePerPlace = mesh.volume() / static_cast<double>(count);
  double volume = 0;
  for (Index cell = 0; cell < mesh.cellCount() && places.size() < count; ++cell) {
    for (volume += mesh.volume(cell); volume > (countOf(places) + 0.5) * volumePerPlace;) {
      // Exponential weights on the corners give a place that is uniform in the cell.
      Point<Dim> sum = Point<Dim>::Zero();
      double total = 0;
      for (const Point<Dim>& corner : mesh.corners(cell)) {
        const double weight = -std::log1p(-scrambledFraction(key++));
        sum += weight * corner;
        total += weight;
      }
      places.push_back(sum / total);
    }
  }
  return places;
}

template Points<2> randomPlacesIn(const Domain<2>&, size_t);
template Points<3> randomPlacesIn(const Domain<3>&, size_t);

}  // namespace simplex_splines
