#include "Contouring/ContouringDomain.h"
#include "Triangulation/BreakMesh.h"

namespace simplex_splines {
namespace {

/// Set by judgement: the slivers that remain along the boundary are then short.
constexpr double innerVerticesOnDiagonal = 200;

Points<2> innerVerticesOf(const Domain<2>& domain) {
  const Box<2> bounds = boundsOf(domain.mesh().vertices);
  const double spacing = bounds.diagonal().norm() / innerVerticesOnDiagonal;
  Points<2> points;
  for (int row = 1; row * spacing < bounds.sizes().y(); ++row) {
    for (int column = 1; column * spacing < bounds.sizes().x(); ++column) {
      const Point<2> p = bounds.min() + spacing * Point<2>(column, row);
      if (domain.contains(p) && !domain.boundaryWithin(p, spacing / 4)) points.push_back(p);
    }
  }
  return points;
}

}  // namespace

std::shared_ptr<const Domain<2>> contouringDomain(const DomainModel<2>& model, bool isRough,
                                                  const Progress& progress) {
  const Domain<2>& domain = model.domain();
  const BreakLines breaks = model.breakLines();
  if (breaks.empty() && !isRough) return model.sharedDomain();
  return std::make_shared<Domain<2>>(openedMesh(domain, breaks, segmentsOf(domain.mesh(), domain.boundary()),
                                                isRough ? innerVerticesOf(domain) : Points<2>(), progress),
                                     domain.tolerance());
}

}  // namespace simplex_splines
