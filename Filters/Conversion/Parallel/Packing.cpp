#include "Conversion/Parallel/Packing.h"

#include <vtkCellData.h>
#include <vtkPointData.h>
#include <vtkStringArray.h>

#include <cstring>

#include "Conversion/Arrays.h"
#include "Conversion/Grids.h"

namespace simplex_splines {
namespace {

template <class Number>
char* bytesOfPlain(vtkDataArray& array) {
  auto* plain = vtkAOSDataArrayTemplate<Number>::FastDownCast(&array);
  return plain == nullptr ? nullptr : reinterpret_cast<char*>(plain->GetPointer(0));
}

/// Null unless the numbers lie in one block, tuple after tuple.
char* bytesOf(vtkDataArray& array) {
  switch (array.GetDataType()) {
    vtkTemplateMacro(return bytesOfPlain<VTK_TT>(array));  // NOLINT(bugprone-branch-clone)
    default:
      return nullptr;
  }
}

/// What is said of an array before its values. An array without numbers travels as text.
struct ArrayHead {
  int type;
  int components;
  vtkIdType valueCount;
  int attribute;  ///< such as the active scalars, or -1
};

/// Without a target it only counts the bytes.
class Packer {
 public:
  explicit Packer(char* target) : target_(target) {}

  [[nodiscard]] size_t size() const { return size_; }

  void putDataSet(vtkDataSet& data) {
    put(pointCountOf(data));
    Point<3> position;
    for (vtkIdType point = 0; point < data.GetNumberOfPoints(); ++point) {
      data.GetPoint(point, position.data());
      put(position);
    }
    put(data.GetNumberOfCells());
    vtkNew<vtkIdList> ids;
    for (vtkIdType cell = 0; cell < data.GetNumberOfCells(); ++cell) {
      getCellDefinition(data, cell, *ids);
      put(static_cast<unsigned char>(data.GetCellType(cell)));
      put(static_cast<Index>(ids->GetNumberOfIds()));
      for (const vtkIdType id : *ids) put(static_cast<Index>(id));
    }
    putArrays(*data.GetPointData());
    putArrays(*data.GetCellData());
    putArrays(*data.GetFieldData());
  }

 private:
  void putBytes(const void* bytes, size_t count) {
    if (target_ != nullptr && count > 0) std::memcpy(target_ + size_, bytes, count);
    size_ += count;
  }

  template <class Item>
  void put(const Item& item) {
    putBytes(&item, sizeof item);
  }

  void putText(std::string_view text) {
    put(text.size());
    putBytes(text.data(), text.size());
  }

  void putName(const char* name) { putText(name == nullptr ? "" : name); }

  void putNumbers(vtkDataArray& array, int type) {
    vtkSmartPointer<vtkDataArray> plain = &array;
    if (bytesOf(array) == nullptr) {
      plain = vtk::TakeSmartPointer(vtkDataArray::CreateDataArray(type));
      plain->DeepCopy(&array);
    }
    putBytes(bytesOf(*plain), plain->GetNumberOfValues() * plain->GetDataTypeSize());
  }

  void putArrays(vtkFieldData& arrays) {
    auto* attributes = vtkDataSetAttributes::SafeDownCast(&arrays);
    put(arrays.GetNumberOfArrays());
    for (int i = 0; i < arrays.GetNumberOfArrays(); ++i) {
      vtkAbstractArray& array = *arrays.GetAbstractArray(i);
      vtkDataArray* numbers = vtkDataArray::SafeDownCast(&array);
      int type = numbers == nullptr ? VTK_STRING : array.GetDataType();
      if (type == VTK_BIT) type = VTK_UNSIGNED_CHAR;
      put(ArrayHead{type, array.GetNumberOfComponents(), array.GetNumberOfValues(),
                    attributes == nullptr ? -1 : attributes->IsArrayAnAttribute(i)});
      putName(array.GetName());
      for (int c = 0; c < array.GetNumberOfComponents(); ++c) putName(array.GetComponentName(c));
      if (numbers != nullptr) putNumbers(*numbers, type);
      for (vtkIdType k = 0; numbers == nullptr && k < array.GetNumberOfValues(); ++k)
        putText(array.GetVariantValue(k).ToString());
    }
  }

  char* target_;
  size_t size_ = 0;
};

class Unpacker {
 public:
  explicit Unpacker(const char* start) : next_(start) {}

  void takeDataSet(vtkUnstructuredGrid& grid) {
    Points<3> positions(take<Index>());
    takeBytes(positions.data(), positions.size() * sizeof(Point<3>));
    setPoints(grid, positions);
    const auto cellCount = take<vtkIdType>();
    grid.Allocate(cellCount + 1);
    vtkNew<vtkIdList> ids;
    for (vtkIdType cell = 0; cell < cellCount; ++cell) {
      const auto type = take<unsigned char>();
      ids->SetNumberOfIds(take<Index>());
      for (vtkIdType& id : *ids) id = take<Index>();
      grid.InsertNextCell(type, ids);
    }
    takeArrays(*grid.GetPointData());
    takeArrays(*grid.GetCellData());
    takeArrays(*grid.GetFieldData());
  }

 private:
  void takeBytes(void* bytes, size_t count) {
    if (count > 0) std::memcpy(bytes, next_, count);
    next_ += count;
  }

  template <class Item>
  Item take() {
    Item item{};
    takeBytes(&item, sizeof item);
    return item;
  }

  std::string takeText() {
    std::string text(take<size_t>(), ' ');
    takeBytes(text.data(), text.size());
    return text;
  }

  void takeArrays(vtkFieldData& arrays) {
    for (int left = take<int>(); left > 0; --left) {
      const auto head = take<ArrayHead>();
      const auto array = vtk::TakeSmartPointer(vtkAbstractArray::CreateArray(head.type));
      array->SetNumberOfComponents(head.components);
      resizeArray(*array, head.valueCount);
      if (const std::string name = takeText(); !name.empty()) array->SetName(name.c_str());
      for (int c = 0; c < head.components; ++c) {
        if (const std::string name = takeText(); !name.empty()) array->SetComponentName(c, name.c_str());
      }
      if (auto* texts = vtkStringArray::SafeDownCast(array)) {
        for (vtkIdType k = 0; k < head.valueCount; ++k) texts->SetValue(k, takeText());
      } else {
        takeBytes(bytesOf(*vtkDataArray::SafeDownCast(array)), head.valueCount * array->GetDataTypeSize());
      }
      const int place = arrays.AddArray(array);
      if (head.attribute >= 0)
        vtkDataSetAttributes::SafeDownCast(&arrays)->SetActiveAttribute(place, head.attribute);
    }
  }

  const char* next_;
};

}  // namespace

Bytes packed(vtkDataSet& data) {
  Packer counter(nullptr);
  counter.putDataSet(data);
  Bytes bytes((counter.size() + packedRowSize - 1) / packedRowSize * packedRowSize);
  Packer(bytes.data()).putDataSet(data);
  return bytes;
}

vtkSmartPointer<vtkUnstructuredGrid> unpacked(const char* start) {
  auto grid = vtkSmartPointer<vtkUnstructuredGrid>::New();
  Unpacker(start).takeDataSet(*grid);
  return grid;
}

}  // namespace simplex_splines
