#include "Conversion/Input/Measurements.h"

#include <vtkCell.h>
#include <vtkCellCenters.h>
#include <vtkCellData.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkUnsignedCharArray.h>

#include "Conversion/Grids.h"
#include "Conversion/Input/CloudDoubts.h"
#include "Geometry/PointCloud.h"
#include "Geometry/PositionSample.h"
#include "Geometry/StrayPoints.h"
#include "Support/Selection.h"

namespace simplex_splines {
namespace {

constexpr const char* noPoints =
    "The input has no points. If the reader or filter before this one failed, see its message. A table must "
    "first go through Table To Points.";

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

}  // namespace

std::optional<std::array<double, 3>> givenAxisScale(AxisScaling mode, const double* factors) {
  if (mode == AxisScaling::Automatic) return std::nullopt;
  return mode == AxisScaling::Manual ? std::array{factors[0], factors[1], factors[2]}
                                     : std::array{1.0, 1.0, 1.0};
}

Measurements::Measurements(vtkDataSet& input) : data(&input) { selectPoints(Ranks::alone()); }

Measurements::Measurements(vtkDataSet& input, ValueSource source, const ArrayChoice& valueChoice,
                           const ArrayChoice& weightChoice, const ArrayChoice& gradientChoice, Ranks& ranks,
                           const std::vector<std::string>& withOtherRoles)
    : data(&input) {
  if (ranks.sum(input.GetNumberOfPoints()) == 0) refuse(noPoints);
  std::string name = source == ValueSource::ZCoordinate ? "" : chooseValues(source, valueChoice, ranks);
  if (source == ValueSource::Automatic && !name.empty() &&
      positionOf(withOtherRoles, name) < countOf(withOtherRoles)) {
    std::vector<std::string> taken = withOtherRoles;
    taken.insert(taken.end(), {weightChoice.name, gradientChoice.name});
    name = valuesInPlaceOf(name, taken, ranks);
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

std::string Measurements::chooseValues(ValueSource source, ArrayChoice choice, Ranks& ranks) {
  const bool hasPoints = data->GetNumberOfPoints() > 0;
  const auto holdsOnAllRanks = [&](bool holds) { return ranks.sum(hasPoints && !holds ? 1 : 0) == 0; };
  isValueGuessed_ = source == ValueSource::Automatic &&
                    holdsOnAllRanks(choice.name.empty() || mayBePreselected(choice, *data));
  vtkDataArray* chosen = data->GetAttributes(choice.isCellData ? vtkDataObject::CELL : vtkDataObject::POINT)
                             ->GetArray(choice.name.c_str());
  if (isValueGuessed_ && holdsOnAllRanks(chosen != nullptr && holdsIdentifiers(*chosen)))
    whyPassedOver_ = joinText("The array '", std::exchange(choice, {}).name, "' holds identifiers");

  const bool hasPointValues =
      !defaultArrayName(*data->GetPointData()).empty() || (source != ValueSource::Array && hasRelief(*data));
  const bool prefersCells = choice.name.empty() && ranks.sum(Index{hasPointValues}) == 0 &&
                            ranks.sum(Index{!defaultArrayName(*data->GetCellData()).empty()}) > 0;
  if (choice.isCellData || prefersCells) data = cellCentresOf(*data);
  std::string name =
      ranks.firstText(choice.name.empty() ? defaultArrayName(*data->GetPointData()) : choice.name);
  if (name.empty() && source == ValueSource::Array)
    refuse("ValueSource is Array, but the input has no array of numbers that were measured. Set Values.");
  return name;
}

std::string Measurements::valuesInPlaceOf(const std::string& guess,
                                          const std::vector<std::string>& withOtherRoles, Ranks& ranks) {
  // A reader makes its own guess the active scalars.
  const bool isActive = data->GetPointData()->GetScalars() == data->GetPointData()->GetArray(guess.c_str());
  const bool isGuess = isValueGuessed_ || ranks.sum(Index{data->GetNumberOfPoints() > 0 && !isActive}) == 0;
  std::string other = isGuess ? ranks.firstText(valuesBeside(withOtherRoles, *data).name) : "";
  if (other.empty() && !(isGuess && ranks.sum(Index{hasRelief(*data)}) > 0))
    refuse("The array '", guess, "' is both the value and a covariate or the Groups. Set Values to another.");
  whyPassedOver_ = joinText("The array '", guess, "' is a covariate or the Groups");
  return other;
}

void Measurements::takeCovariates(const std::vector<std::string>& names, Ranks& ranks) {
  if (names.empty()) return;
  if (positionOf(names, quantity.name) < countOf(names))
    refuse("The array '", quantity.name,
           "' is both the value and a covariate. Set Values to another, or remove it from Covariates.");
  covariates = CovariateArrays(*data, names, "the input has",
                               "Choose another, or connect a CovariateGrid that has it.");
  quantity.covariates.names = names;
  std::vector<Index> kept;
  Eigen::VectorXd numbers;
  for (Index i = 0; i < countOf(usable); ++i) {
    covariates.read(usable[i], numbers);
    if (numbers.allFinite()) kept.push_back(i);
  }
  if (ranks.sum(countOf(kept)) == 0) {
    refuse("No point has a value of every covariate (", quantity.covariates.listed(),
           "). Is one all NaN, or does the CovariateGrid lie elsewhere?");
  }
  keepRows(kept, usable);
  keepRows(kept, positions);
}

void Measurements::warnOfDoubtfulValues(FilterRun& run, bool averagesValues) const {
  const char* remedy = " Set Values to the array that you want, or ValueSource to Array or Z Coordinate.";
  if (!whyPassedOver_.empty()) {
    run.warn(whyPassedOver_, ", so the value is ", values == nullptr ? "z" : "'" + quantity.name + "'",
             " instead.", remedy);
  }
  if (averagesValues && isValueGuessed_ && values != nullptr && holdsClasses(*values))
    run.warn("The value is '", quantity.name,
             "', which holds classes, and numbers between them mean nothing.", remedy);
  warnOfControlPoints(*data, run);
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
  if (values != nullptr) return values->GetComponent(point, component);
  Point<3> position;
  data->GetPoint(point, position.data());
  return position.z();
}

/// A sample to judge the shape by, which does not depend on the order of the points or on a stray.
Points<3> Measurements::judgedPositions(Ranks& ranks) const {
  constexpr size_t sampleCount = 20'000;
  Points<3> sample = samplePositions(positions, sampleCount, ranks);
  keepRows(rowsNotFlagged(findStrayPoints(sample, StrayAxes::Plan)), sample);
  return sample;
}

CloudShape Measurements::shape(Ranks& ranks) const { return shapeOf(judgedPositions(ranks)); }

bool Measurements::formsLineInPlan() const {
  Points<3> sample = judgedPositions(Ranks::alone());
  for (Point<3>& p : sample) p.z() = 0;
  return formsLine(sample);
}

int Measurements::dimension(DimensionChoice choice, const char* remedyForWall, FilterRun& run,
                            Ranks& ranks) const {
  if (choice != DimensionChoice::Automatic) return choice == DimensionChoice::Three ? 3 : 2;
  Points<3> sample = judgedPositions(ranks);
  const CloudShape found = shapeOf(sample);
  const int guess = quantity.isHeight || found == CloudShape::Sheet ? 2 : 3;
  // A height is no part of the position, unless the points form a wall, which has a warning of its own.
  for (Point<3>& p : sample) p.z() = quantity.isHeight && found != CloudShape::Wall ? 0 : p.z();
  if (formsLine(sample)) {
    if (guess == 3 && affineRank(sample) == 2) {
      refuse(
          "The points form one line, as those of a single borehole do, and span no volume. Add other lines.");
    }
    warnOfLine(guess, "Add other lines, or set Dimension to confirm.", run);
  } else {
    warnOfDoubtfulDimension(found, guess, remedyForWall, run);
  }
  return guess;
}

}  // namespace simplex_splines
