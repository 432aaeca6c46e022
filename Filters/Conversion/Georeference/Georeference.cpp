#include "Conversion/Georeference/Georeference.h"

#include <iomanip>

#include "Support/Error.h"

namespace simplex_splines {

std::string Georeference::placeText(const Point<3>& position, int dimension) const {
  constexpr int digits = 10;
  const Point<3> p = forUser(position);
  const std::string plan = joinText(std::setprecision(digits), "(", p.x(), ", ", p.y());
  return joinText(plan, dimension == 3 ? joinText(std::setprecision(digits), ", ", p.z()) : "", ")");
}

}  // namespace simplex_splines
