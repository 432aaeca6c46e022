#include "Gis/CoordinateSystem.h"

#include <ogr_spatialref.h>

#include <cmath>
#include <limits>

#include "Formats/Tables/Text.h"
#include "Gis/GdalScope.h"
#include "Support/Error.h"

namespace simplex_splines {

CoordinateSystem::CoordinateSystem(const OGRSpatialReference* reference) {
  if (reference == nullptr || !(reference->IsGeographic() || reference->IsProjected())) return;
  // A GeoPackage without a system has this entry in its place.
  if (reference->GetName() != nullptr && startsWith(lowerCase(reference->GetName()), "undefined geographic"))
    return;
  const GdalScope gdal;
  auto own = std::make_shared<OGRSpatialReference>(*reference);
  own->SetAxisMappingStrategy(OAMS_TRADITIONAL_GIS_ORDER);
  char* text = nullptr;
  const char* const options[] = {"FORMAT=WKT2_2019", "MULTILINE=NO", nullptr};
  if (own->exportToWkt(&text, options) == OGRERR_NONE) wkt_ = text;
  CPLFree(text);
  if (wkt_.empty()) refuse("Its coordinate system has no form in WKT.", gdal.reason());
  reference_ = std::move(own);
}

std::optional<CoordinateSystem> CoordinateSystem::parse(const std::string& text) {
  const GdalScope gdal;
  OGRSpatialReference reference;
  const char* const options[] = {"ALLOW_NETWORK_ACCESS=NO", "ALLOW_FILE_ACCESS=NO", nullptr};
  if (reference.SetFromUserInput(text.c_str(), options) != OGRERR_NONE) return std::nullopt;
  return CoordinateSystem(&reference);
}

std::string CoordinateSystem::name() const {
  return reference_->GetName() == nullptr ? "unnamed" : reference_->GetName();
}

bool CoordinateSystem::isGeographic() const { return isKnown() && reference_->IsGeographic() != 0; }

bool CoordinateSystem::isInDegrees() const {
  return isGeographic() && std::abs(reference_->GetAngularUnits(nullptr) * 180 / M_PI - 1) < 1e-9;
}

double CoordinateSystem::semiMajorAxis() const { return reference_->GetSemiMajor(); }

double CoordinateSystem::flattening() const { return 1 - reference_->GetSemiMinor() / semiMajorAxis(); }

CoordinateSystem CoordinateSystem::geographic() const {
  const GdalScope gdal;
  OGRSpatialReference angles;
  angles.CopyGeogCSFrom(reference_.get());
  return CoordinateSystem(&angles);
}

std::string CoordinateSystem::unitName() const {
  if (const std::optional<LengthUnit> length = planUnit()) return length->name;
  const char* unit = nullptr;
  reference_->GetAngularUnits(&unit);
  return isInDegrees() ? "degree" : unit == nullptr ? "unknown" : unit;
}

std::optional<LengthUnit> CoordinateSystem::planUnit() const {
  if (isGeographic()) return std::nullopt;
  const char* unit = nullptr;
  const double metres = reference_->GetTargetLinearUnits("PROJCS", &unit);
  return LengthUnit{unit == nullptr ? "unknown" : unit, metres};
}

std::optional<LengthUnit> CoordinateSystem::heightUnit() const {
  if (reference_->IsVertical() == 0) return std::nullopt;
  const char* unit = nullptr;
  const double metres = reference_->GetTargetLinearUnits("VERT_CS", &unit);
  return LengthUnit{unit == nullptr ? "unknown" : unit, metres};
}

std::string CoordinateSystem::heightName() const {
  const GdalScope gdal;
  const char* vertical = reference_->IsVertical() == 0 ? nullptr : reference_->GetAttrValue("VERT_CS");
  return vertical == nullptr ? "" : vertical;
}

CoordinateSystem CoordinateSystem::plan() const {
  if (reference_->GetAxesCount() < 3) return *this;
  const GdalScope gdal;
  OGRSpatialReference flat(*reference_);
  flat.DemoteTo2D(nullptr);
  return CoordinateSystem(&flat);
}

bool CoordinateSystem::hasSamePlanAs(const CoordinateSystem& other) const {
  const GdalScope gdal;
  const char* const options[] = {"IGNORE_DATA_AXIS_TO_SRS_AXIS_MAPPING=YES",
                                 "CRITERION=EQUIVALENT_EXCEPT_AXIS_ORDER_GEOGCRS", nullptr};
  return wkt_ == other.wkt_ || plan().reference_->IsSame(other.plan().reference(), options) != 0;
}

CoordinateSystem CoordinateSystem::withHeightsOf(const CoordinateSystem& other) const {
  if (other.heightName().empty() || other.heightName() == heightName()) return *this;
  const GdalScope gdal;
  const OGR_SRSNode* node = other.reference_->GetAttrNode("VERT_CS");
  char* text = nullptr;
  node->exportToWkt(&text);
  const OGRSpatialReference vertical(text);
  CPLFree(text);
  CoordinateSystem flat = plan();
  OGRSpatialReference both;
  if (both.SetCompoundCS((flat.name() + " + " + other.heightName()).c_str(), flat.reference(), &vertical) !=
      OGRERR_NONE)
    return flat;
  return CoordinateSystem(&both);
}

std::string doubtAboutHeights(const CoordinateSystem& from, const CoordinateSystem& to) {
  if (from.heightName().empty() || to.heightName().empty() || from.heightName() == to.heightName()) return "";
  return joinText("Heights are not converted from ", excerpt(from.heightName()), " to ",
                  excerpt(to.heightName()), ".");
}

Transformation::Transformation(const CoordinateSystem& from, const CoordinateSystem& to)
    : doubt_(doubtAboutHeights(from, to)) {
  if (from.hasSamePlanAs(to)) return;
  const GdalScope gdal;
  const auto create = [&](bool allowsBallpark) {
    OGRCoordinateTransformationOptions options;
    options.SetBallparkAllowed(allowsBallpark);
    operation_.reset(
        OGRCreateCoordinateTransformation(from.plan().reference(), to.plan().reference(), options),
        OGRCoordinateTransformation::DestroyCT);
    return operation_ != nullptr;
  };
  // Beyond the area of its datum shifts, PROJ would by default apply none, and not say so.
  if (create(false)) return;
  if (!create(true))
    refuse("PROJ cannot transform from ", excerpt(from.name()), " to ", excerpt(to.name()), ".");
  doubt_ +=
      joinText(doubt_.empty() ? "" : " ", "PROJ knows no shift between the datums of ", excerpt(from.name()),
               " and ", excerpt(to.name()),
               ", so positions may be off by hundreds of metres. Check the result against a known point.");
}

size_t Transformation::apply(double* positions, size_t count) const {
  if (operation_ == nullptr) return 0;
  const GdalScope gdal;
  constexpr size_t batch = 4096;
  std::vector<double> x(std::min(batch, count));
  std::vector<double> y(x.size());
  std::vector<int> isDone(x.size());
  size_t failures = 0;
  for (size_t first = 0; first < count; first += batch) {
    double* own = positions + 3 * first;
    const size_t size = std::min(batch, count - first);
    for (size_t i = 0; i < size; ++i) std::tie(x[i], y[i]) = std::pair(own[3 * i], own[3 * i + 1]);
    operation_->Transform(static_cast<int>(size), x.data(), y.data(), nullptr, isDone.data());
    for (size_t i = 0; i < size; ++i) {
      const bool isPlaced = isDone[i] != 0 && std::isfinite(x[i] + y[i]);
      failures += !isPlaced && std::isfinite(own[3 * i] + own[3 * i + 1]);
      own[3 * i] = isPlaced ? x[i] : std::numeric_limits<double>::quiet_NaN();
      own[3 * i + 1] = isPlaced ? y[i] : std::numeric_limits<double>::quiet_NaN();
    }
  }
  return failures;
}

}  // namespace simplex_splines
