#pragma once

// Which array a filter works on: the user's choice, or a guess.

#include <vtkDataArray.h>
#include <vtkDataSet.h>

#include <string>

class vtkDataSetAttributes;
class vtkInformation;

namespace simplex_splines {

/// An array as the user named it; the name is empty for none.
struct ArrayChoice {
  ArrayChoice() = default;
  explicit ArrayChoice(vtkInformation* selection);

  std::string name;
  bool isCellData = false;
};

/// Refuses a point array that is absent, or does not hold numbers for each point.
vtkDataArray& requireArray(vtkDataSet& data, const std::string& name, const char* property);

/// Whether the array holds whole numbers that identify points: by its name, or because they count the rows.
bool holdsIdentifiers(vtkDataArray& array);

/// Whether the array holds whole numbers, and has a name such as `Classification`.
bool holdsClasses(vtkDataArray& array);

/// False for null, for identifiers, and for the bookkeeping of VTK and of our filters.
bool isMeasured(vtkDataArray* array);

/// The active scalars or the first array, of those that are measured; empty if there is none.
std::string defaultArrayName(vtkDataSetAttributes& arrays);

/// For a choice that is left open or was filled in by ParaView, and falls on an array that has another role:
/// the one other measured array, or an empty choice if there is none. Refuses several.
ArrayChoice valuesBeside(const std::vector<std::string>& taken, vtkDataSet& data);

/// Whether ParaView may have filled in the choice by itself. It takes the active scalars, or else the array
/// whose name comes first, and a filter cannot tell that from the user's doing the same.
bool mayBePreselected(const ArrayChoice& choice, vtkDataSet& data);

}  // namespace simplex_splines
