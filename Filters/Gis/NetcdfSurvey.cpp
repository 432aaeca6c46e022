#include "Gis/NetcdfSurvey.h"

#include <cmath>

#include "Formats/Tables/ColumnNames.h"
#include "Formats/Tables/NameChoice.h"
#include "Formats/Tables/NoData.h"
#include "Formats/Tables/Numbers.h"
#include "Formats/Tables/Text.h"
#include "Gis/LocalDataset.h"
#include "Gis/NetcdfCoordinates.h"
#include "Gis/NetcdfLength.h"
#include "Support/Error.h"
#include "Support/Selection.h"

namespace simplex_splines {
namespace {

std::vector<double> attributeNumbers(const GDALMDArray& variable, const char* name) {
  const auto attribute = variable.GetAttribute(name);
  return attribute == nullptr ? std::vector<double>() : attribute->ReadAsDoubleArray();
}

/// Gives NaN to what the attributes mark as missing, and the scale and offset to the rest.
void unpack(const GDALMDArray& variable, std::vector<double>& numbers) {
  std::vector<NoDataMarker> markers;
  bool hasFill = false;
  if (const double fill = variable.GetNoDataValueAsDouble(&hasFill); hasFill) markers.emplace_back(fill);
  for (const double marker : attributeNumbers(variable, "missing_value")) markers.emplace_back(marker);
  std::vector<double> valid = attributeNumbers(variable, "valid_range");
  if (valid.size() != 2) valid = {-HUGE_VAL, HUGE_VAL};
  for (const double least : attributeNumbers(variable, "valid_min")) valid[0] = least;
  for (const double greatest : attributeNumbers(variable, "valid_max")) valid[1] = greatest;
  const double scale = variable.GetScale();
  const double offset = variable.GetOffset();
  for (double& number : numbers) {
    const auto marks = [&](const NoDataMarker& marker) { return marker.matches(number); };
    const bool isMissing =
        number < valid[0] || number > valid[1] || std::any_of(markers.begin(), markers.end(), marks);
    number = isMissing ? std::nan("") : number * scale + offset;
  }
}

/// The part of a variable that is read: all of each dimension that a coordinate has, and one step of the
/// others.
class VariableSlab {
 public:
  VariableSlab(const GDALMDArray& variable, const NetcdfCoordinates& coordinates) : variable_(variable) {
    for (const auto& dimension : variable.GetDimensions()) {
      bool isSpatial = false;
      for (const NetcdfVariable& axis : {coordinates.x, coordinates.y, coordinates.z})
        isSpatial =
            isSpatial || (axis != nullptr && placeOfDimension(*dimension, *axis) < axis->GetDimensionCount());
      counts_.push_back(isSpatial ? dimension->GetSize() : 1);
      (isSpatial ? pointCount : stepCount) *= static_cast<double>(dimension->GetSize());
      if (!isSpatial && dimension->GetSize() > 1) steppedNames.push_back(dimension->GetName());
    }
    starts_.resize(counts_.size());
  }

  /// Counted from 0, with the last dimension running fastest.
  void chooseStep(GUInt64 step) {
    for (size_t k = counts_.size(); k-- > 0;) {
      const GUInt64 steps = variable_.GetDimensions()[k]->GetSize() / counts_[k];
      starts_[k] = step % steps;
      step /= steps;
    }
  }

  /// A number for each point, from the variable itself or from one with some of its dimensions.
  [[nodiscard]] std::vector<double> read(const GDALMDArray& source) const {
    std::vector<GUInt64> starts;
    std::vector<size_t> counts;
    for (const auto& dimension : source.GetDimensions()) {
      starts.push_back(starts_[placeOfDimension(*dimension, variable_)]);
      counts.push_back(counts_[placeOfDimension(*dimension, variable_)]);
    }
    std::vector<size_t> strides(counts_.size());
    size_t size = 1;
    for (size_t k = counts.size(); k-- > 0; size *= counts[k])
      strides[placeOfDimension(*source.GetDimensions()[k], variable_)] += size;
    if (static_cast<double>(size) > pointCount) refuse(excerpt(source.GetName()), " has a dimension twice.");
    std::vector<double> own(size);
    if (!source.Read(starts.data(), counts.data(), nullptr, nullptr,
                     GDALExtendedDataType::Create(GDT_Float64), own.data()))
      refuse("The variable ", excerpt(source.GetName()), " is damaged.");
    unpack(source, own);

    std::vector<double> numbers(static_cast<size_t>(pointCount));
    for (size_t point = 0; point < numbers.size(); ++point) {
      size_t place = 0;
      for (size_t k = counts_.size(), rest = point; k-- > 0; rest /= counts_[k])
        place += rest % counts_[k] * strides[k];
      numbers[point] = own[place];
    }
    return numbers;
  }

  double pointCount = 1;
  double stepCount = 1;
  std::vector<std::string> steppedNames;

 private:
  const GDALMDArray& variable_;
  std::vector<GUInt64> starts_;
  std::vector<size_t> counts_;
};

class NetcdfReader {
 public:
  explicit NetcdfReader(const GDALGroup& root) {
    for (const std::string& name : root.GetMDArrayNames()) {
      const NetcdfVariable variable = root.OpenMDArray(name);
      if (variable != nullptr && variable->GetDataType().GetClass() == GEDTC_NUMERIC)
        all_.push_back(variable);
    }
    for (const NetcdfVariable& variable : all_) {
      if (variable->GetAttribute("sample_dimension") || variable->GetAttribute("instance_dimension"))
        refuse("It holds casts or tracks as ragged arrays, which are not read. Export them as a table.");
      if (!coordinatesOf(variable, all_)) continue;
      placed_.push_back(variable);
      names_.push_back(variable->GetName());
    }
    if (placed_.empty()) refuse("None of its variables has coordinates that are named or marked as x and y.");
    table_.hasNames = true;
  }

  GisSurvey read(const std::string& wanted, SurveyOptions options) {
    ColumnRequest& request = options.columns;
    // A user who asks for a value need not know that it is also a layer.
    const bool namesValue = std::find(names_.begin(), names_.end(), request.value) != names_.end();
    const std::string name = wanted.empty() && namesValue ? request.value : wanted;
    const size_t chosen = name.empty() ? guessedVariable() : placeOfName(name, names_, "Layer", "variables");
    const GDALMDArray& variable = *placed_[chosen];
    const NetcdfCoordinates coordinates = coordinatesOf(placed_[chosen], all_).value();
    VariableSlab slab(variable, coordinates);
    if (constexpr size_t mostPoints = mostTableFields / 4;
        !(slab.pointCount > 0 && slab.pointCount <= mostPoints) || slab.stepCount == 0)
      refuse(excerpt(names_[chosen]), " has ", slab.pointCount * std::min(1.0, slab.stepCount),
             " values; it may have from 1 to ", mostPoints, ".");
    chooseStep(slab, request.value);
    if (coordinates.z != nullptr && coordinates.z->GetAttribute("formula_terms") != nullptr)
      table_.warnings.push_back(joinText(
          "z is a model's own coordinate, ", excerpt(coordinates.z->GetName()),
          ", and is not converted to depths or heights. Convert the file first if you need true depths."));

    for (const auto& [axis, given] :
         {std::pair{coordinates.x, &request.x}, {coordinates.y, &request.y}, {coordinates.z, &request.z}}) {
      if (axis == nullptr) continue;
      addColumn(*axis, slab);
      if (given->empty()) *given = table_.columns.back().name;
    }
    // Scattered points are a table like any other, in which the variables are the columns.
    const bool isScattered = variable.GetDimensionCount() == 1;
    for (const NetcdfVariable& other : placed_) {
      const bool isBeside = isScattered && other->GetDimensionCount() == 1 &&
                            placeOfDimension(*other->GetDimensions()[0], variable) == 0;
      if (other != placed_[chosen] && !isBeside) continue;
      addColumn(*other, slab);
      if (other == placed_[chosen] && request.value.empty() && !(isScattered && name.empty()))
        request.value = table_.columns.back().name;
    }
    table_.rowCount = table_.columns[0].numbers.size();
    if (!isScattered) dropEmptyCells();
    if (!isScattered && name.empty()) warnOfOtherNames(chosen, names_, "Layer", "variables", table_.warnings);
    table_.description =
        joinText("netCDF, ", static_cast<size_t>(slab.pointCount),
                 isScattered ? " points" : joinText(" cells, ", table_.rowCount, " with data"));
    const CoordinateSystem system = systemOf(variable, coordinates);
    return {surveyOf(std::move(table_), options, Ranks::alone()), system, isScattered ? "" : names_[chosen]};
  }

 private:
  /// The first of those with the most dimensions that is no flag, error, depth of a cast or the like.
  [[nodiscard]] size_t guessedVariable() const {
    const auto rank = [](const NetcdfVariable& variable) {
      return std::tuple(meaningOf(variable->GetName()).role != ColumnRole::Bookkeeping,
                        variable->GetDimensionCount(), !isStatedVertical(*variable));
    };
    return std::max_element(placed_.begin(), placed_.end(),
                            [&](const auto& a, const auto& b) { return rank(a) < rank(b); }) -
           placed_.begin();
  }

  /// Takes a number out of the request for the value.
  void chooseStep(VariableSlab& slab, std::string& value) {
    if (slab.stepCount == 1) return;
    const double step = value.empty() ? std::nan("") : parseNumber(value, {}).value_or(std::nan(""));
    const std::string steps = joinText(slab.stepCount, " steps of ", listOfNames(slab.steppedNames));
    if (std::isnan(step)) {
      table_.warnings.push_back(
          joinText("The first of its ", steps,
                   " was read. Set ValueColumn to the number of a step to confirm or change that."));
      return;
    }
    if (!(step >= 1 && step <= slab.stepCount && step == std::floor(step)))
      refuse("ValueColumn is ", value, ", but it has ", steps, ".");
    slab.chooseStep(static_cast<GUInt64>(step) - 1);
    value.clear();
  }

  void addColumn(const GDALMDArray& variable, const VariableSlab& slab) {
    TableColumn& column = table_.columns.emplace_back();
    // GDAL gives this name to a band that has none.
    column.name = usableNames({variable.GetName() == "Band1" ? "z" : variable.GetName()})[0];
    column.numbers = slab.read(variable);
  }

  void dropEmptyCells() {
    const std::vector<double>& values = table_.columns.back().numbers;
    std::vector<bool> isEmpty(values.size());
    std::transform(values.begin(), values.end(), isEmpty.begin(),
                   [](double value) { return std::isnan(value); });
    const std::vector<Index> kept = rowsNotFlagged(isEmpty);
    if (kept.empty()) refuse("Every cell is marked as having no data.");
    for (TableColumn& column : table_.columns) keepRows(kept, column.numbers);
    table_.rowCount = kept.size();
  }

  /// Also brings x and y to the unit of a projection, since they are often in kilometres.
  CoordinateSystem systemOf(const GDALMDArray& variable, const NetcdfCoordinates& coordinates) {
    const auto stated = variable.GetSpatialRef();
    CoordinateSystem system(stated.get());
    if (isStatedLongitude(*coordinates.x)) {
      if (system.isInDegrees() && stated->IsDerivedGeographic() == 0) return system;
      table_.notes.emplace_back(
          "Its longitudes and latitudes state no datum, and are taken to be in WGS 84.");
      return CoordinateSystem::parse("EPSG:4326").value();
    }
    const std::optional<double> metres = metresPerUnitIn("x (" + coordinates.x->GetUnit() + ")");
    if (!system.isKnown() || system.isGeographic() || !metres) return system;
    const LengthUnit unit = system.planUnit().value();
    for (size_t axis = 0; axis < 2 && !unit.isLike({"", *metres}); ++axis) {
      for (double& number : table_.columns[axis].numbers) number *= *metres / unit.metres;
    }
    return system;
  }

  std::vector<NetcdfVariable> all_;
  std::vector<NetcdfVariable> placed_;  ///< those with coordinates
  std::vector<std::string> names_;      ///< of those
  Table table_;
};

}  // namespace

GisSurvey readNetcdf(const std::filesystem::path& path, const std::string& variable, SurveyOptions options,
                     GdalScope& gdal, const Progress& progress) {
  const GDALDatasetUniquePtr file = openLocalNetcdf(path, gdal);
  requireWholeNetcdf(path);
  progress.report(0);
  return NetcdfReader(*file->GetRootGroup()).read(variable, std::move(options));
}

}  // namespace simplex_splines
