#include "Conversion/Input/Measurements.h"

#include <vtkCell.h>
#include <vtkCellCenters.h>
#include <vtkCellData.h>
#include <vtkInformation.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkUnsignedCharArray.h>

#include "Conversion/Grids.h"
#include "Geometry/PointCloud.h"

namespace simplex_splines {
namespace {

constexpr const char* noPoints = "The input has no points. A table must first go through Table To Points.";

vtkSmartPointer<vtkDataSet> cellCentresOf(vtkDataSet& input) {
  vtkNew<vtkCellCenters> centres;
  centres->SetInputData(&input);
  centres->Update();
  return centres->GetOutput();
}

/// A surface whose heights are worth modelling, whatever labels its cells carry.
bool hasRelief(vtkDataSet& data) {
  return data.GetBounds()[4] < data.GetBounds()[5] &&
         (data.GetNumberOfCells() == 0 || data.GetCell(0)->GetCellDimension() < 3);
}

std::string defaultArrayIn(vtkDataSetAttributes& arrays) {
  const auto isMeasured = [](vtkDataArray* array) {
    return array != nullptr && array->GetName() != nullptr &&
           std::string(array->GetName()).rfind("vtk", 0) != 0;
  };
  if (isMeasured(arrays.GetScalars())) return arrays.GetScalars()->GetName();
  for (int i = 0; i < arrays.GetNumberOfArrays(); ++i) {
    if (isMeasured(arrays.GetArray(i))) return arrays.GetArrayName(i);
  }
  return "";
}

}  // namespace

vtkDataArray& requireArray(vtkDataSet& data, const std::string& name, const char* property) {
  vtkAbstractArray* found = data.GetPointData()->GetAbstractArray(name.c_str());
  if (found == nullptr) {
    std::string present;
    for (int i = 0; i < data.GetPointData()->GetNumberOfArrays(); ++i) {
      const char* other = data.GetPointData()->GetArrayName(i);
      if (other != nullptr) present += joinText(present.empty() ? "'" : ", '", other, "'");
    }
    refuse("The array '", name, "', chosen as ", property,
           ", is not in the input, or not in all its blocks. ",
           present.empty() ? "The input has no such arrays" : "The input has " + present, ".");
  }
  vtkDataArray* numbers = vtkDataArray::SafeDownCast(found);
  if (numbers == nullptr)
    refuse("The array '", name, "', chosen as ", property, ", holds text, not numbers.");
  if (numbers->GetNumberOfTuples() != data.GetNumberOfPoints()) {
    refuse("The array '", name, "' has ", numbers->GetNumberOfTuples(), " entries for ",
           data.GetNumberOfPoints(), " points.");
  }
  return *numbers;
}

std::string defaultArrayName(vtkDataSet& data) { return defaultArrayIn(*data.GetPointData()); }

std::optional<std::array<double, 3>> givenAxisScale(AxisScaling mode, const double* factors) {
  if (mode == AxisScaling::Automatic) return std::nullopt;
  return mode == AxisScaling::Manual ? std::array{factors[0], factors[1], factors[2]}
                                     : std::array{1.0, 1.0, 1.0};
}

ArrayChoice::ArrayChoice(vtkInformation* selection) {
  const char* chosen = selection->Get(vtkDataObject::FIELD_NAME());
  if (chosen == nullptr || std::string(chosen) == "None") return;
  name = chosen;
  isCellData = !name.empty() &&
               selection->Get(vtkDataObject::FIELD_ASSOCIATION()) == vtkDataObject::FIELD_ASSOCIATION_CELLS;
}

Measurements::Measurements(vtkDataSet& input) : data(&input) { selectPoints(Ranks::alone()); }

Measurements::Measurements(vtkDataSet& input, ValueSource source, const ArrayChoice& valueChoice,
                           const ArrayChoice& weightChoice, const ArrayChoice& gradientChoice, Ranks& ranks)
    : data(&input) {
  if (ranks.sum(input.GetNumberOfPoints()) == 0) refuse(noPoints);
  std::string name;
  if (source != ValueSource::ZCoordinate) {
    const bool hasPointValues =
        !defaultArrayName(input).empty() || (source != ValueSource::Array && hasRelief(input));
    const bool prefersCells = valueChoice.name.empty() && ranks.sum(Index{hasPointValues}) == 0 &&
                              ranks.sum(Index{!defaultArrayIn(*input.GetCellData()).empty()}) > 0;
    if (valueChoice.isCellData || prefersCells) data = cellCentresOf(input);
    name = valueChoice.name.empty() ? defaultArrayName(*data) : valueChoice.name;
    const Bytes first = ranks.merged(Bytes(name.begin(), name.end()), [](Bytes& earlier, const Bytes& later) {
      if (earlier.empty()) earlier = later;
    });
    name.assign(first.begin(), first.end());
    if (name.empty() && source == ValueSource::Array)
      refuse("ValueSource is Array, but the input has no array of numbers.");
  }
  quantity.name = name.empty() ? "Height" : name;
  const auto arrayOf = [&](const std::string& chosen, const char* property) {
    return chosen.empty() || data->GetNumberOfPoints() == 0 ? nullptr
                                                            : &requireArray(*data, chosen, property);
  };
  values = arrayOf(name, "Values");
  weights = arrayOf(weightChoice.name, "Weights");
  gradients = arrayOf(gradientChoice.name, "Gradients");
  componentCount_ = ranks.maximum(values == nullptr ? 1 : values->GetNumberOfComponents());
  if (values != nullptr && values->GetNumberOfComponents() != componentCount_)
    refuse("The array '", name, "' has more components on some ranks than on others.");
  if (weights != nullptr && weights->GetNumberOfComponents() != 1)
    refuse("The weights '", weightChoice.name, "' must have one component.");
  selectPoints(ranks);
  describeQuantity(ranks);
}

void Measurements::selectPoints(Ranks& ranks) {
  const Index count = pointCountOf(*data);
  vtkUnsignedCharArray* ghosts = data->GetPointGhostArray();
  own.reserve(count);
  usable.reserve(count);
  positions.reserve(count);
  for (Index i = 0; i < count; ++i) {
    if (ghosts != nullptr && ghosts->GetValue(i) != 0) continue;
    own.push_back(i);
    Point<3> p;
    data->GetPoint(i, p.data());
    const double weight = weights == nullptr ? 1 : weights->GetComponent(i, 0);
    if (weight < 0 || std::isinf(weight))
      refuse("The weight of point ", i, " is ", weight, "; weights must be finite and not negative.");
    bool isMeasured = values != nullptr || std::isfinite(p.z());
    for (int c = 0; values != nullptr && c < componentCount(); ++c)
      isMeasured = isMeasured && std::isfinite(values->GetComponent(i, c));
    for (int c = 0; gradients != nullptr && c < gradients->GetNumberOfComponents(); ++c)
      isMeasured = isMeasured || std::isfinite(gradients->GetComponent(i, c));
    const bool isPlaced = values == nullptr ? p.head<2>().allFinite() : p.allFinite();
    if (!(isMeasured && isPlaced && weight > 0)) continue;
    usable.push_back(i);
    positions.push_back(p);
  }
  const auto total = ranks.sum<std::int64_t>(countOf(own));
  if (total == 0) refuse(noPoints);
  if (total > std::numeric_limits<Index>::max())
    refuse("The ranks have ", total, " points together; the limit is ", std::numeric_limits<Index>::max(),
           ".");
  if (ranks.sum(countOf(usable)) == 0)
    refuse("None of the ", total,
           " points can be used: each has a coordinate or value that is NaN or infinite, or no weight.");
}

void Measurements::describeQuantity(Ranks& ranks) {
  bool isHeight = componentCount() == 1;
  double lowest = infinity;
  double highest = -infinity;
  for (Index i = 0; i < countOf(usable); ++i) {
    const double z = positions[i].z();
    lowest = std::min(lowest, z);
    highest = std::max(highest, z);
    // Points in single precision hold a rounded copy of the value.
    isHeight = isHeight && !(std::abs(value(usable[i], 0) - z) > 2e-7 * std::abs(z));
  }
  quantity.isHeight = ranks.sum(isHeight ? 0 : 1) == 0;
  highest = ranks.maximum(highest);
  quantity.planeHeight = ranks.maximum(-lowest) == -highest ? highest : 0;
}

double Measurements::value(Index point, int component) const {
  return values == nullptr ? data->GetPoint(point)[2] : values->GetComponent(point, component);
}

int Measurements::dimension(DimensionChoice choice, Ranks& ranks) const {
  if (choice != DimensionChoice::Automatic) return choice == DimensionChoice::Three ? 3 : 2;
  return quantity.isHeight ||
                 formsSheet(ranks.joined(positions, ranks.sample(countOf(positions), 20'000).own))
             ? 2
             : 3;
}

}  // namespace simplex_splines
