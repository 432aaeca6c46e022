#include "Conversion/Georeference/SystemRequest.h"

#include "Conversion/Georeference/Warping.h"
#include "Conversion/Grids.h"
#include "Formats/Tables/Text.h"
#include "Gis/DegreeRanges.h"
#include "Gis/StatedSystems.h"

namespace simplex_splines {

SystemRequest::SystemRequest(const std::string& given, const std::string& target, Ranks& ranks,
                             FilterRun& run)
    : discardsStated_(lowerCase(given) == "none") {
  const auto lookUp = [&](const std::string& text, const char* property) {
    if (text.empty()) return CoordinateSystem();
    const std::string wkt = ranks.firstText(ranks.own() == 0 ? systemNamedBy(text, property).wkt() : "");
    if (!wkt.empty()) return CoordinateSystem::parse(wkt).value();
    run.warn(
        text,
        " states no coordinate system, so it is taken to be in that of the data. Nothing is transformed.");
    return CoordinateSystem();
  };
  target_ = lookUp(target, "TargetCRS");
  if (!discardsStated_) given_ = given == target ? target_ : lookUp(given, "CRS");
}

CoordinateSystem SystemRequest::systemFor(const CoordinateSystem& stated) const {
  return stated.isKnown() && !discardsStated_ ? stated : given_;
}

void SystemRequest::warnIfUnused(const std::vector<CoordinateSystem>& stated, FilterRun& run) const {
  if (!given_.isKnown() || given_.wkt() == target_.wkt()) return;
  const auto differs = [&](const CoordinateSystem& own) {
    return own.isKnown() && !own.hasSamePlanAs(given_);
  };
  if (!std::all_of(stated.begin(), stated.end(), differs)) return;
  run.warn("CRS was not used, because the data state that they are in ", excerpt(stated.at(0).name()),
           ". Set TargetCRS to transform them.");
}

CoordinateSystem SystemRequest::targetFor(const CoordinateSystem& system, FilterRun& run) const {
  if (!target_.isKnown()) return system;
  if (!system.isKnown())
    refuse("TargetCRS needs the system that the data are in, and they state none. Set CRS.");
  if (const std::string doubt = doubtAboutHeights(system, target_); !doubt.empty()) run.warn(doubt);
  // Where a system says nothing about heights, they are most likely in the unit of its x and y.
  const LengthUnit metre{"metre", 1};
  const LengthUnit before = system.planUnit().value_or(metre);
  const LengthUnit after = target_.planUnit().value_or(metre);
  if (!before.isLike(after) && !system.heightUnit().value_or(before).isLike(after)) {
    run.warn("TargetCRS changes the horizontal unit from ", before.name, " to ", after.name,
             ", but heights are not converted. So the horizontal and the vertical unit may now differ. Check "
             "that before you use slopes or volumes.");
  }
  return target_.withHeightsOf(system);
}

void requireWithinGlobe(vtkDataSet& data, const CoordinateSystem& system, Ranks& ranks) {
  if (!system.isInDegrees()) return;
  const Box<2> box = planBoundsOf(data, ranks);
  if (box.isEmpty() || fitsGlobe(box, greatestStatedLongitude)) return;
  refuse("The coordinate system ", excerpt(system.name()), " is in degrees, but x runs from ", box.min().x(),
         " to ", box.max().x(), " and y from ", box.min().y(), " to ", box.max().y(),
         ". Are the data projected, or x and y swapped?");
}

vtkSmartPointer<vtkDataSet> transformed(vtkDataSet& data, const CoordinateSystem& from,
                                        const CoordinateSystem& to, FilterRun& run) {
  const Transformation transformation(from, to);
  if (!transformation.doubt().empty()) run.warn(transformation.doubt());
  if (from.hasSamePlanAs(to)) return &data;
  return warped(data, [&](Points<3>& points) {
    if (const size_t failures =
            transformation.apply(points.empty() ? nullptr : points[0].data(), points.size()))
      refuse(failures, " points have no place in ", excerpt(to.name()), ". Are they really in ",
             excerpt(from.name()), "?");
  });
}

}  // namespace simplex_splines
