#include "Gis/NetcdfCoordinates.h"

#include "Formats/Tables/ColumnNames.h"
#include "Formats/Tables/Text.h"

namespace simplex_splines {
namespace {

/// In lower case; empty if there is none.
std::string attributeText(const GDALMDArray& variable, const char* name) {
  const auto attribute = variable.GetAttribute(name);
  const char* text = attribute == nullptr ? nullptr : attribute->ReadAsString();
  return text == nullptr ? "" : lowerCase(text);
}

bool isStatedLatitude(const GDALMDArray& variable) {
  return attributeText(variable, "standard_name") == "latitude" ||
         isOneOf(lowerCase(variable.GetUnit()), {"degrees_north", "degree_north", "degrees_n", "degree_n"});
}

ColumnRole axisOf(const GDALMDArray& variable) {
  const std::string axis = attributeText(variable, "axis");
  const std::string standard = attributeText(variable, "standard_name");
  if (axis == "x" || standard == "projection_x_coordinate" || isStatedLongitude(variable))
    return ColumnRole::X;
  if (axis == "y" || standard == "projection_y_coordinate" || isStatedLatitude(variable))
    return ColumnRole::Y;
  if (isStatedVertical(variable)) return ColumnRole::Z;
  const NameMeaning meaning = meaningOf(variable.GetName());
  // E and N are seldom coordinates here.
  return meaning.match <= NameMatch::Plain && meaning.family < 3 ? meaning.role : ColumnRole::Unknown;
}

bool runsWithin(const GDALMDArray& coordinate, const GDALMDArray& variable) {
  const auto& dimensions = coordinate.GetDimensions();
  return !dimensions.empty() && std::all_of(dimensions.begin(), dimensions.end(), [&](const auto& dimension) {
    return placeOfDimension(*dimension, variable) < variable.GetDimensionCount();
  });
}

}  // namespace

bool isStatedLongitude(const GDALMDArray& variable) {
  return attributeText(variable, "standard_name") == "longitude" ||
         isOneOf(lowerCase(variable.GetUnit()), {"degrees_east", "degree_east", "degrees_e", "degree_e"});
}

bool isStatedVertical(const GDALMDArray& variable) {
  return attributeText(variable, "axis") == "z" || !attributeText(variable, "positive").empty();
}

size_t placeOfDimension(const GDALDimension& dimension, const GDALMDArray& variable) {
  const auto& own = variable.GetDimensions();
  return std::find_if(own.begin(), own.end(),
                      [&](const auto& other) { return other->GetFullName() == dimension.GetFullName(); }) -
         own.begin();
}

std::optional<NetcdfCoordinates> coordinatesOf(const NetcdfVariable& variable,
                                               const std::vector<NetcdfVariable>& all) {
  if (const ColumnRole own = axisOf(*variable); own == ColumnRole::X || own == ColumnRole::Y)
    return std::nullopt;
  // A file may have both kinds of coordinates, and x and y are of use only in a known projection.
  const auto system = variable->GetSpatialRef();
  const bool prefersDegrees = system == nullptr || system->IsProjected() == 0;
  NetcdfCoordinates found;
  for (const NetcdfVariable& other : all) {
    if (other == variable || !runsWithin(*other, *variable)) continue;
    const ColumnRole axis = axisOf(*other);
    const bool isPreferred = prefersDegrees == (isStatedLongitude(*other) || isStatedLatitude(*other));
    if (axis == ColumnRole::X && (found.x == nullptr || isPreferred)) found.x = other;
    if (axis == ColumnRole::Y && (found.y == nullptr || isPreferred)) found.y = other;
  }
  if (found.x == nullptr || found.y == nullptr) return std::nullopt;
  for (const NetcdfVariable& other : all) {
    if (other == variable || !runsWithin(*other, *variable) || other->GetTotalElementsCount() < 2) continue;
    // Each cast may have depths of its own. Over a grid, such a variable is the sea floor or the like.
    const bool isOfCasts =
        isStatedVertical(*other) && found.x->GetDimensionCount() == 1 && runsWithin(*found.x, *found.y);
    if (!isOfCasts && (other->GetDimensionCount() != 1 || axisOf(*other) != ColumnRole::Z)) continue;
    if (runsWithin(*other, *found.x) || runsWithin(*other, *found.y)) continue;
    found.z = other;
    break;
  }
  return found;
}

}  // namespace simplex_splines
