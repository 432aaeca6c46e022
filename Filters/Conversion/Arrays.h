#pragma once

#include <vtkDataObject.h>
#include <vtkDoubleArray.h>
#include <vtkFieldData.h>
#include <vtkIntArray.h>
#include <vtkNew.h>
#include <vtkStringArray.h>
#include "Geometry/Simplex.h"
#include "Support/Memory.h"
#include "Support/Parallel.h"

namespace simplex_splines {

/// Throws std::bad_alloc where VTK would abort.
inline void resizeArray(vtkAbstractArray& array, vtkIdType valueCount) {
  requireMemory(static_cast<double>(valueCount) * array.GetDataTypeSize());
  if (!array.SetNumberOfValues(valueCount)) throw std::bad_alloc();
}

/// Adds an array that is not yet filled, in place of any of that name.
template <class Array>
Array& addArray(vtkFieldData& data, const std::string& name, int components, vtkIdType tuples) {
  vtkNew<Array> array;
  array->SetName(name.c_str());
  array->SetNumberOfComponents(components);
  resizeArray(*array, tuples * components);
  data.AddArray(array);
  return *array;
}

template <class Number>
using ArrayOf = std::conditional_t<std::is_same_v<Number, double>, vtkDoubleArray, vtkIntArray>;

template <class Number>
void addNumbers(vtkFieldData& data, const std::string& name, const std::vector<Number>& numbers,
                int components = 1) {
  auto& array =
      addArray<ArrayOf<Number>>(data, name, components, static_cast<vtkIdType>(numbers.size()) / components);
  std::copy(numbers.begin(), numbers.end(), array.GetPointer(0));
}

inline void addTexts(vtkFieldData& data, const std::string& name, const std::vector<std::string>& texts) {
  auto& array = addArray<vtkStringArray>(data, name, 1, countOf(texts));
  for (Index i = 0; i < countOf(texts); ++i) array.SetValue(i, texts[i]);
}

/// The texts of an array in the field data; none if there is no such array of text.
inline std::vector<std::string> fieldTexts(vtkDataObject& data, const char* name) {
  auto* array = vtkStringArray::SafeDownCast(data.GetFieldData()->GetAbstractArray(name));
  if (array == nullptr) return {};
  return {array->GetPointer(0), array->GetPointer(array->GetNumberOfValues())};
}

/// The first of them, or empty text.
inline std::string fieldText(vtkDataObject& data, const char* name) {
  const std::vector<std::string> texts = fieldTexts(data, name);
  return texts.empty() ? "" : texts[0];
}

template <class Number>
void addFigure(vtkDataObject& data, const std::string& name, Number figure) {
  addNumbers<Number>(*data.GetFieldData(), name, {figure});
}

/// An integer, unless it is too large for one.
inline void addCount(vtkDataObject& data, const std::string& name, std::int64_t count) {
  if (count > std::numeric_limits<int>::max()) return addFigure(data, name, static_cast<double>(count));
  addFigure(data, name, static_cast<int>(count));
}

template <int Dim>
void addAxisScale(vtkDataObject& data, const Point<Dim>& scale) {
  addNumbers<double>(*data.GetFieldData(), "AxisScale", {scale[0], scale[1], Dim == 3 ? scale[Dim - 1] : 1},
                     3);
}

}  // namespace simplex_splines
