#pragma once

#include <vtkDataArray.h>
#include <vtkDataSet.h>
#include <vtkSmartPointer.h>

#include <optional>

#include "Conversion/FilterRun.h"
#include "Conversion/Input/ArrayChoice.h"
#include "Conversion/Input/CovariateArrays.h"
#include "Geometry/CloudShape.h"
#include "Geometry/Mesh.h"
#include "Model/Model.h"
#include "Support/Ranks.h"

namespace simplex_splines {

// These follow the order of the entries in the panels, which saved states refer to by number.
enum class ValueSource { Automatic, Array, ZCoordinate };
enum class DimensionChoice { Automatic = 0, Two = 2, Three = 3 };
enum class AxisScaling { Automatic, None, Manual };

std::optional<std::array<double, 3>> givenAxisScale(AxisScaling mode, const double* factors);

/// The points of a data set that are its own, not ghosts, with what was measured there.
struct Measurements {
  /// Positions only.
  explicit Measurements(vtkDataSet& input);
  /// For cell data, the points are the centres of the cells. The ranks agree on the quantity, and any may
  /// have no points. A guess of the value passes over the arrays `withOtherRoles`.
  Measurements(vtkDataSet& input, ValueSource source, const ArrayChoice& valueChoice,
               const ArrayChoice& weightChoice, const ArrayChoice& gradientChoice = {},
               Ranks& ranks = Ranks::alone(), const std::vector<std::string>& withOtherRoles = {});

  /// Gives the quantity these covariates, and leaves out the points at which one is NaN.
  void takeCovariates(const std::vector<std::string>& names, Ranks& ranks);

  /// Says where the data speak against the value that was guessed. Classes are in doubt only for a filter
  /// that `averagesValues`.
  void warnOfDoubtfulValues(FilterRun& run, bool averagesValues = true) const;

  [[nodiscard]] CloudShape shape(Ranks& ranks = Ranks::alone()) const;
  [[nodiscard]] bool formsLineInPlan() const;
  /// 2 or 3, with a warning where the points speak against an automatic choice. `remedyForWall` tells what to
  /// do in this filter about points on a steep plane.
  [[nodiscard]] int dimension(DimensionChoice choice, const char* remedyForWall, FilterRun& run,
                              Ranks& ranks = Ranks::alone()) const;
  [[nodiscard]] bool hasQuantity() const { return !quantity.name.empty(); }
  /// Sets whether the value is z, and the height of a flat map, from the usable points.
  void describeQuantity(Ranks& ranks);

  /// Of the points with a NaN or without a weight.
  [[nodiscard]] Index rejectedCount() const { return countOf(own) - countOf(usable) - strayCount; }
  /// Several threads may call this.
  [[nodiscard]] double value(Index point, int component) const;
  [[nodiscard]] int componentCount() const { return componentCount_; }

  vtkSmartPointer<vtkDataSet> data;
  vtkDataArray* values = nullptr;  ///< null if the value is z
  vtkDataArray* weights = nullptr;
  vtkDataArray* gradients = nullptr;
  CovariateArrays covariates;
  Quantity quantity;
  std::vector<Index> own;     ///< ids in `data`
  std::vector<Index> usable;  ///< those with a finite position, a value or gradient, and a positive weight
  Points<3> positions;        ///< of the usable
  Index strayCount = 0;       ///< of the points that were usable but for being strays

 private:
  /// Returns the array's name, which is empty for z. Takes the cells' centres as `data` for cell data.
  std::string chooseValues(ValueSource source, ArrayChoice choice, Ranks& ranks);
  /// For a guess that has fallen on one of these arrays.
  std::string valuesInPlaceOf(const std::string& guess, const std::vector<std::string>& withOtherRoles,
                              Ranks& ranks);
  void selectPoints(Ranks& ranks);
  [[nodiscard]] Points<3> judgedPositions(Ranks& ranks) const;

  int componentCount_ = 1;
  bool isValueGuessed_ = false;
  std::string whyPassedOver_;  ///< what speaks against the first guess of the value, if anything
};

}  // namespace simplex_splines
