#include "Conversion/ModelField.h"

#include <vtkPointData.h>
#include <vtkStringArray.h>

#include <vtkIdList.h>
#include "Conversion/Arrays.h"
#include "Conversion/Parallel/Ghosts.h"
#include "Loading/ReadModel.h"
#include "Model/RecordPlane.h"
#include "Support/Checksum.h"

namespace simplex_splines {
namespace {

const std::string prefix = "SimplexSplines.";

bool belongsToModel(vtkAbstractArray* array) {
  return array != nullptr && array->GetName() != nullptr &&
         std::string(array->GetName()).rfind(prefix, 0) == 0;
}

/// Whether the array holds some of a model's detail, which is not the same on all ranks.
bool isInPart(vtkAbstractArray* array) {
  return belongsToModel(array) && ModelRecord::partOf(array->GetName() + prefix.size());
}

const std::string byCells = "cells ";

/// Appends a point's position, or its tuple if there is an array. One long list is summed far more quickly
/// than many short ones.
void appendPoint(vtkDataSet& grid, vtkDataArray* values, vtkIdType point, std::vector<double>& list) {
  const double* numbers = values == nullptr ? grid.GetPoint(point) : values->GetTuple(point);
  list.insert(list.end(), numbers, numbers + (values == nullptr ? 3 : values->GetNumberOfComponents()));
}

std::string checksumOfPoints(vtkDataSet& grid, vtkDataArray* values) {
  Checksum sum;
  if (values == nullptr) sum.add(static_cast<Index>(grid.GetNumberOfCells()));
  const vtkIdType count = values == nullptr ? grid.GetNumberOfPoints() : values->GetNumberOfTuples();
  constexpr size_t numbersAtOnce = 4096;
  std::vector<double> numbers;
  for (vtkIdType point = 0; point < count; ++point) {
    appendPoint(grid, values, point, numbers);
    if (numbers.size() < numbersAtOnce && point + 1 < count) continue;
    sum.add(numbers.data(), numbers.size());
    numbers.clear();
  }
  return sum.hex();
}

/// A sum over the cells, which stays the same when a grid is parted and joined again.
std::string checksumOfCells(vtkDataSet& piece, vtkDataArray* values, Ranks& ranks) {
  const bool hasAllValues = values == nullptr || values->GetNumberOfTuples() == piece.GetNumberOfPoints();
  std::uint64_t total = 0;
  vtkNew<vtkIdList> ids;
  std::vector<double> numbers;
  for (vtkIdType cell = 0; hasAllValues && cell < piece.GetNumberOfCells(); ++cell) {
    if (isDuplicateCell(piece, cell)) continue;
    piece.GetCellPoints(cell, ids);
    numbers.clear();
    for (const vtkIdType point : *ids) appendPoint(piece, values, point, numbers);
    Checksum sum;
    sum.add(numbers.data(), numbers.size());
    total += sum.value();
  }
  return joinText(byCells, ranks.sum(total));
}

/// Of the positions, or of an array on them. A checksum of points needs the whole grid on one rank.
bool matchesChecksum(const std::string& checksum, vtkDataSet& piece, vtkDataArray* values, Ranks& ranks) {
  if (checksum.rfind(byCells, 0) == 0) return checksum == checksumOfCells(piece, values, ranks);
  const bool isEmpty = piece.GetNumberOfPoints() == 0;
  return ranks.sum(isEmpty ? 0 : (checksum == checksumOfPoints(piece, values) ? 1 : 2)) == 1;
}

void addEntry(const std::string& name, const ModelRecord::Entry& entry, vtkFieldData& arrays) {
  if (const auto* reals = std::get_if<std::vector<double>>(&entry.content)) {
    addNumbers(arrays, prefix + name, *reals, entry.width);
  } else if (const auto* integers = std::get_if<std::vector<Index>>(&entry.content)) {
    addNumbers(arrays, prefix + name, *integers, entry.width);
  } else if (const auto* pieces = std::get_if<ModelRecord::Pieces>(&entry.content)) {
    const auto rows = static_cast<vtkIdType>(SharedNumbers::sizeOf(*pieces)) / entry.width;
    double* next = addArray<vtkDoubleArray>(arrays, prefix + name, entry.width, rows).GetPointer(0);
    for (const SharedNumbers& piece : *pieces) next = std::copy(piece.begin(), piece.end(), next);
  } else {
    addArray<vtkStringArray>(arrays, prefix + name, 1, 1).SetValue(0, std::get<std::string>(entry.content));
  }
}

template <class Number>
std::vector<Number> numbersOf(vtkDataArray& array) {
  if (auto* plain = vtkAOSDataArrayTemplate<Number>::FastDownCast(&array))
    return {plain->GetPointer(0), plain->GetPointer(array.GetNumberOfValues())};
  std::vector<Number> numbers;
  numbers.reserve(array.GetNumberOfValues());
  for (vtkIdType i = 0; i < array.GetNumberOfTuples(); ++i) {
    for (int c = 0; c < array.GetNumberOfComponents(); ++c) {
      const double number = array.GetComponent(i, c);
      if (std::is_integral_v<Number> && std::abs(number) > std::numeric_limits<Index>::max()) {
        ModelRecord::damaged(array.GetName(), " holds a number out of range");
      }
      numbers.push_back(static_cast<Number>(number));
    }
  }
  return numbers;
}

ModelRecord::Entry entryOf(vtkAbstractArray& array) {
  vtkDataArray* numbers = vtkDataArray::SafeDownCast(&array);
  if (numbers == nullptr)
    return {1, array.GetNumberOfValues() == 1 ? std::string(array.GetVariantValue(0).ToString()) : ""};
  if (auto* plain = vtkDoubleArray::FastDownCast(&array); plain != nullptr && isInPart(plain)) {
    const auto owner = std::make_shared<vtkSmartPointer<vtkDoubleArray>>(plain);
    return {array.GetNumberOfComponents(),
            ModelRecord::Pieces{SharedNumbers({owner, plain->GetPointer(0)}, plain->GetNumberOfValues())}};
  }
  const bool isReal = array.GetDataType() == VTK_DOUBLE || array.GetDataType() == VTK_FLOAT;
  if (isReal) return {array.GetNumberOfComponents(), numbersOf<double>(*numbers)};
  return {array.GetNumberOfComponents(), numbersOf<Index>(*numbers)};
}

/// Without its parts, which can be large, a record still tells the extent.
ModelRecord recordIn(vtkDataSet& grid, bool withParts) {
  ModelRecord record;
  for (int i = 0; i < grid.GetFieldData()->GetNumberOfArrays(); ++i) {
    vtkAbstractArray* array = grid.GetFieldData()->GetAbstractArray(i);
    if (belongsToModel(array) && (withParts || !isInPart(array)))
      record.entries[array->GetName() + prefix.size()] = entryOf(*array);
  }
  if (record.entries.empty()) {
    refuse("The input holds no model", grid.GetNumberOfPoints() == 0 ? ": it is empty" : "",
           ". Use the Surface or Model port of a fit, or one of them saved as .vtu.");
  }
  return record;
}

std::string valueNameIn(const ModelRecord& record) {
  const std::vector<Index>& bytes = record.table<Index>("ValueName", 1);
  return {bytes.begin(), bytes.end()};
}

/// How the grid has changed since it got the record; empty if it has not. Field data pass through most
/// filters unchanged, so a model can outlive the grid that it describes.
std::string changeOfGrid(const ModelRecord& record, const std::string& valueName, vtkDataSet& grid,
                         Ranks& ranks) {
  if (!matchesChecksum(record.text("GridChecksum"), grid, nullptr, ranks))
    return "which was moved, cut or merged";
  vtkDataArray* values = grid.GetPointData()->GetArray(valueName.c_str());
  if (ranks.maximum(values == nullptr ? 0 : 1) > 0 && record.entries.count("GridValuesChecksum") != 0 &&
      !matchesChecksum(record.text("GridValuesChecksum"), grid, values, ranks)) {
    return "whose array '" + valueName + "' was changed";
  }
  return "";
}

}  // namespace

void attachModel(ModelRecord record, const std::string& valueName, vtkDataSet& grid, Ranks& ranks) {
  const auto checksumOf = [&](vtkDataArray* values) {
    return ranks.count() > 1 ? checksumOfCells(grid, values, ranks) : checksumOfPoints(grid, values);
  };
  record.entries["GridChecksum"] = {1, checksumOf(nullptr)};
  if (vtkDataArray* values = grid.GetPointData()->GetArray(valueName.c_str()))
    record.entries["GridValuesChecksum"] = {1, checksumOf(values)};
  record.seal();
  for (const auto& [name, entry] : record.entries) addEntry(name, entry, *grid.GetFieldData());
}

vtkSmartPointer<vtkFieldData> takePart(ModelRecord& record, Ranks& ranks) {
  record.sealParts(ranks);
  auto arrays = vtkSmartPointer<vtkFieldData>::New();
  for (auto next = record.entries.begin(); next != record.entries.end();) {
    const bool isTaken = ModelRecord::partOf(next->first).has_value();
    if (isTaken) addEntry(next->first, next->second, *arrays);
    next = isTaken ? record.entries.erase(next) : std::next(next);
  }
  return arrays;
}

ModelRecord wholeRecordIn(vtkDataSet& grid) { return recordIn(grid, /*withParts=*/true); }

std::unique_ptr<Model> readModel(vtkDataSet& grid, const Progress& progress, Ranks& ranks) {
  ModelRecord whole = wholeRecordIn(grid);
  ModelRecord ofGrid;
  for (const char* name : {"GridChecksum", "GridValuesChecksum"}) {
    if (const auto found = whole.entries.find(name); found != whole.entries.end())
      ofGrid.entries.insert(*found);
  }
  std::unique_ptr<Model> model = modelFromRecord(std::move(whole), progress, ranks);
  if (const std::string change = changeOfGrid(ofGrid, model->quantity().name, grid, ranks); !change.empty()) {
    refuse("The model no longer matches its grid, ", change,
           " after the fit. Use the fit's own output here, and apply that filter to the result.");
  }
  return model;
}

void requireNoCovariates(const Model& model, const char* filter, const char* remedy) {
  const CovariateTerms& terms = model.quantity().covariates;
  if (terms.count() == 0) return;
  refuse(filter, " cannot know the model's covariates (", terms.listed(),
         ") between the measurements. Apply SplineToGrid with a CovariateGrid, and ", remedy, ".");
}

CarriedModel inspectModel(vtkDataSet& grid, Ranks& ranks) {
  const ModelRecord record = recordIn(grid, /*withParts=*/false);
  record.checkSeal();
  const std::string valueName = valueNameIn(record);
  return {valueName, changeOfGrid(record, valueName, grid, ranks).empty()};
}

void addFieldArrays(vtkFieldData& from, bool ofParts, vtkFieldData& to) {
  for (int i = 0; i < from.GetNumberOfArrays(); ++i) {
    if (isInPart(from.GetAbstractArray(i)) == ofParts) to.AddArray(from.GetAbstractArray(i));
  }
}

bool hasModel(vtkDataSet& grid) {
  for (int i = 0; i < grid.GetFieldData()->GetNumberOfArrays(); ++i) {
    if (belongsToModel(grid.GetFieldData()->GetAbstractArray(i))) return true;
  }
  return false;
}

ModelExtent readModelExtent(vtkDataSet& grid) { return extentForUser(recordIn(grid, /*withParts=*/false)); }

std::optional<EqualAreaPlane> readModelPlane(vtkDataSet& grid) {
  if (grid.GetFieldData()->HasArray((prefix + "Projection").c_str()) == 0) return std::nullopt;
  return readPlane(recordIn(grid, /*withParts=*/false));
}

std::string valueNameOfModel(vtkDataSet& grid) { return valueNameIn(recordIn(grid, /*withParts=*/false)); }

void bindModelInDegrees(vtkDataSet& grid, const EqualAreaPlane& plane, Ranks& ranks) {
  ModelRecord record = recordIn(grid, /*withParts=*/false);
  record.formatVersion = record.single<Index>("FormatVersion");
  writePlane(record, plane);
  const bool isParted = record.text("GridChecksum").rfind(byCells, 0) == 0;
  const std::string valueName = valueNameIn(record);
  attachModel(std::move(record), valueName, grid, isParted ? ranks : Ranks::alone());
}

void removeModel(vtkDataObject& data) {
  for (int i = data.GetFieldData()->GetNumberOfArrays() - 1; i >= 0; --i) {
    if (belongsToModel(data.GetFieldData()->GetAbstractArray(i))) data.GetFieldData()->RemoveArray(i);
  }
}

}  // namespace simplex_splines
