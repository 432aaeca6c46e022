#include "Conversion/Surveys/SurveyDoubts.h"

#include <iomanip>

#include "Formats/Tables/ColumnNames.h"
#include "Formats/Tables/Text.h"
#include "Gis/DegreeRanges.h"

namespace simplex_splines {
namespace {

std::optional<LengthUnit> unitOfColumn(const std::string& name) {
  const std::optional<double> metres = metresPerUnitIn(name);
  if (!metres) return std::nullopt;
  return LengthUnit{joinText("that of ", excerpt(name)), *metres};
}

}  // namespace

void warnOfMixedUnits(const Reading& reading, const CoordinateSystem& system, FilterRun& run) {
  if (reading.z == "None") return;
  std::optional<LengthUnit> plan = system.isKnown() ? system.planUnit() : unitOfColumn(reading.x);
  // Areas of data in degrees are given in metres.
  if (system.isGeographic()) plan = {"metre, once projected", 1};
  std::optional<LengthUnit> height = unitOfColumn(reading.z);
  if (!height && system.isKnown()) height = system.heightUnit();
  if (!plan || !height || height->isLike(*plan)) return;
  run.warn("The horizontal unit (", plan->name, ") and the vertical unit (", height->name,
           ") differ, and nothing is converted. Multiply slopes and volumes by ", std::setprecision(6),
           height->metres / plan->metres, " to have them in the horizontal unit.");
}

std::optional<std::string> hintAtDegrees(const Reading& reading, const Box<2>& bounds) {
  if (bounds.isEmpty() || !fitsGlobe(bounds)) return std::nullopt;
  // A site's own grid has its origin at or near the site, which a survey in degrees seldom has.
  const bool isNearOrigin = bounds.exteriorDistance(Point<2>::Zero()) < bounds.diagonal().norm() / 2;
  if (!namesDegrees(reading.x) && (isNearOrigin || metresPerUnitIn(reading.x))) return std::nullopt;
  return "x and y look like longitude and latitude, but are used as plane coordinates. If they are degrees, "
         "set CRS, such as to EPSG:4326, for true distances and areas.";
}

}  // namespace simplex_splines
