#pragma once

#include <vtkDataArray.h>
#include <vtkDataSet.h>
#include <vtkSmartPointer.h>

#include <optional>

#include "Geometry/Mesh.h"
#include "Model/Model.h"
#include "Support/Ranks.h"

class vtkInformation;

namespace simplex_splines {

// These follow the order of the entries in the panels, which saved states refer to by number.
enum class ValueSource { Automatic, Array, ZCoordinate };
enum class DimensionChoice { Automatic = 0, Two = 2, Three = 3 };
enum class AxisScaling { Automatic, None, Manual };

std::optional<std::array<double, 3>> givenAxisScale(AxisScaling mode, const double* factors);

/// An array as the user named it; the name is empty for none.
struct ArrayChoice {
  ArrayChoice() = default;
  explicit ArrayChoice(vtkInformation* selection);

  std::string name;
  bool isCellData = false;
};

/// Refuses a point array that is absent, or does not hold numbers for each point.
vtkDataArray& requireArray(vtkDataSet& data, const std::string& name, const char* property);

/// The active scalars or the first array, for scripts that chose nothing before their input had any data.
std::string defaultArrayName(vtkDataSet& data);

/// The points of a data set that are its own, not ghosts, with what was measured there.
struct Measurements {
  /// Positions only.
  explicit Measurements(vtkDataSet& input);
  /// For cell data, the points are the centres of the cells. The ranks agree on the quantity, and any may
  /// have no points.
  Measurements(vtkDataSet& input, ValueSource source, const ArrayChoice& valueChoice,
               const ArrayChoice& weightChoice, const ArrayChoice& gradientChoice = {},
               Ranks& ranks = Ranks::alone());

  [[nodiscard]] int dimension(DimensionChoice choice, Ranks& ranks = Ranks::alone()) const;
  [[nodiscard]] Index rejectedCount() const { return countOf(own) - countOf(usable); }
  [[nodiscard]] double value(Index point, int component) const;
  [[nodiscard]] int componentCount() const { return componentCount_; }

  vtkSmartPointer<vtkDataSet> data;
  vtkDataArray* values = nullptr;  ///< null if the value is z
  vtkDataArray* weights = nullptr;
  vtkDataArray* gradients = nullptr;
  Quantity quantity;
  std::vector<Index> own;     ///< ids in `data`
  std::vector<Index> usable;  ///< those with a finite position, a value or gradient, and a positive weight
  Points<3> positions;        ///< of the usable

 private:
  void selectPoints(Ranks& ranks);
  void describeQuantity(Ranks& ranks);

  int componentCount_ = 1;
};

}  // namespace simplex_splines
