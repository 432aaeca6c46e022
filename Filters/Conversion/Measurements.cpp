#include "Conversion/Measurements.h"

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

std::string defaultArrayName(vtkDataSet& data) {
  vtkPointData& arrays = *data.GetPointData();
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

Measurements::Measurements(vtkDataSet& input) : data(&input) { selectPoints(); }

Measurements::Measurements(vtkDataSet& input, ValueSource source, const ArrayChoice& valueChoice,
                           const ArrayChoice& weightChoice)
    : data(&input), quantity{"Height"} {
  if (input.GetNumberOfPoints() == 0) refuse(noPoints);
  if (source != ValueSource::ZCoordinate) {
    if (valueChoice.isCellData) data = cellCentresOf(input);
    const std::string name = valueChoice.name.empty() ? defaultArrayName(*data) : valueChoice.name;
    if (name.empty() && source == ValueSource::Array)
      refuse("ValueSource is Array, but the input has no array of numbers.");
    if (!name.empty()) {
      values = &requireArray(*data, name, "Values");
      quantity.name = name;
    }
  }
  if (!weightChoice.name.empty()) {
    weights = &requireArray(*data, weightChoice.name, "Weights");
    if (weights->GetNumberOfComponents() != 1)
      refuse("The weights '", weightChoice.name, "' must have one component.");
  }
  selectPoints();

  bool isFlat = true;
  quantity.isHeight = componentCount() == 1;
  for (Index i = 0; i < countOf(usable); ++i) {
    const double z = positions[i].z();
    isFlat = isFlat && z == positions[0].z();
    // Points in single precision hold a rounded copy of the value.
    quantity.isHeight = quantity.isHeight && std::abs(value(usable[i], 0) - z) <= 2e-7 * std::abs(z);
  }
  quantity.planeHeight = isFlat ? positions[0].z() : 0;
}

void Measurements::selectPoints() {
  const Index count = pointCountOf(*data);
  vtkUnsignedCharArray* ghosts = data->GetPointGhostArray();
  for (Index i = 0; i < count; ++i) {
    if (ghosts != nullptr && ghosts->GetValue(i) != 0) continue;
    own.push_back(i);
    Point<3> p;
    data->GetPoint(i, p.data());
    const double weight = weights == nullptr ? 1 : weights->GetComponent(i, 0);
    if (weight < 0 || std::isinf(weight))
      refuse("The weight of point ", i, " is ", weight, "; weights must be finite and not negative.");
    bool isUsable = p.allFinite() && weight > 0;
    for (int c = 0; values != nullptr && c < componentCount(); ++c)
      isUsable = isUsable && std::isfinite(value(i, c));
    if (!isUsable) continue;
    usable.push_back(i);
    positions.push_back(p);
  }
  if (own.empty()) refuse(noPoints);
  if (usable.empty())
    refuse("None of the ", own.size(),
           " points can be used: each has a coordinate or value that is NaN or infinite, or no weight.");
}

int Measurements::componentCount() const { return values == nullptr ? 1 : values->GetNumberOfComponents(); }

double Measurements::value(Index point, int component) const {
  return values == nullptr ? data->GetPoint(point)[2] : values->GetComponent(point, component);
}

int Measurements::dimension(DimensionChoice choice) const {
  if (choice != DimensionChoice::Automatic) return choice == DimensionChoice::Three ? 3 : 2;
  return quantity.isHeight || formsSheet(positions) ? 2 : 3;
}

}  // namespace simplex_splines
