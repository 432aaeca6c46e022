#include "vtkMarchingSimplices.h"

#include <vtkCellData.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>

#include "Conversion/Figures.h"
#include "Conversion/Georeference/WorkingInputs.h"
#include "Conversion/Input/ArrayChoice.h"
#include "Conversion/Input/CloudDoubts.h"
#include "Conversion/ModelField.h"
#include "Conversion/Output/ArrayContours.h"
#include "Conversion/Output/FieldContours.h"
#include "Conversion/Parallel/Gather.h"
#include "Conversion/Parallel/Partition.h"
#include "Support/Checks.h"

using namespace simplex_splines;

vtkStandardNewMacro(vtkMarchingSimplices);

namespace {

enum class FieldSource { Automatic, Model, Array, Expression };

/// Each isovalue once, in the order given.
ContourRequest requestFor(const std::vector<double>& isovalues, double tolerance) {
  checkTolerance(tolerance);
  ContourRequest request{{}, tolerance};
  for (const double level : isovalues) {
    if (!std::isfinite(level)) refuse("An isovalue is ", level, "; it must be a finite number.");
    if (positionOf(request.isovalues, level) == countOf(request.isovalues))
      request.isovalues.push_back(level);
  }
  return request;
}

/// Whether to trace the model that the input carries, rather than an array.
bool prefersModel(const CarriedModel& model, const std::string& chosen, Bound bound, vtkDataSet& piece,
                  FilterRun& run) {
  const auto has = [&](const std::string& name) {
    const bool isHere =
        piece.GetPointData()->HasArray(name.c_str()) || piece.GetCellData()->HasArray(name.c_str());
    return run.ranks().maximum(isHere ? 1 : 0) > 0;
  };
  // With no array to fall back on, reading a stale model tells what to do.
  if (chosen.empty() || chosen == model.valueName) return model.isCurrent || !has(model.valueName);
  if (!model.isCurrent) return false;
  if (has(chosen))
    return (bound == Bound::Lower && chosen == "Lower") || (bound == Bound::Upper && chosen == "Upper");
  run.warn("The array '", chosen, "', chosen as Values, is not in the input, so the model of '",
           model.valueName, "' was traced. Set Values to that, or Source to Model.");
  return true;
}

std::string arrayToTrace(const ArrayChoice& choice, vtkDataSet& grid, FilterRun& run) {
  vtkPointData& arrays = *grid.GetPointData();
  vtkDataArray* chosen = arrays.GetArray(choice.name.c_str());
  if (chosen != nullptr && holdsIdentifiers(*chosen) && mayBePreselected(choice, grid))
    run.warn("The array '", choice.name, "' holds identifiers. Set Values to the array that you want.");
  if (!choice.name.empty()) return choice.name;
  std::string name = defaultArrayName(arrays);
  if (name.empty()) {
    refuse(
        "The input has no model and no point array to contour, and the Expression is empty. Use the Surface ",
        "port of a fit, or set Expression.");
  }
  return name;
}

}  // namespace

void vtkMarchingSimplices::SetNumberOfIsovalues(int count) {
  Isovalues.resize(std::max(count, 0));
  Modified();
}

void vtkMarchingSimplices::SetIsovalue(int place, double value) {
  if (place < 0) return;
  Isovalues.resize(std::max<size_t>(Isovalues.size(), place + size_t{1}));
  Isovalues[place] = value;
  Modified();
}

void vtkMarchingSimplices::Run(FilterRun& run) {
  Ranks& ranks = run.ranks();
  const ContourRequest request = requestFor(Isovalues, Tolerance);
  const auto carrier = ownPieceOfCarrier(run.input(0), ranks);
  const ArrayChoice choice(GetInputArrayInformation(0));
  const auto bound = static_cast<simplex_splines::Bound>(Bound);
  auto source = static_cast<FieldSource>(Source);
  std::optional<CarriedModel> model;
  if (source == FieldSource::Automatic && !Expression.empty()) source = FieldSource::Expression;
  if (source == FieldSource::Automatic) {
    if (hasModel(*carrier)) model = inspectModel(*carrier, ranks);
    source = model && prefersModel(*model, choice.name, bound, *carrier, run) ? FieldSource::Model
                                                                              : FieldSource::Array;
  }
  auto& output = run.output<vtkUnstructuredGrid>(0);
  ContourWriter writer;
  if (source == FieldSource::Model) {
    const auto traced = readModel(*carrier, run.progress().part(0, 0.1), ranks);
    requireNoCovariates(*traced, "MarchingSimplices", "contour that grid");
    contourModel(*traced, bound, ValueComponent, request, writer, ranks, run);
    workInPlaneOfModel(*carrier, run);
    writer.writeTo(output);
    return keepOwnShare(output);
  }

  removeFigures(output);
  const auto grid = gatherOnFirstRank(run.input(0), ranks);
  if (ranks.own() != 0) return;
  if (bound == simplex_splines::Bound::Lower95 || bound == simplex_splines::Bound::Upper95) {
    refuse(
        "Only a model has a 95% band, and an array or an expression is traced here. Use the fit's own "
        "output, or "
        "trace the levels 0.025 and 0.975 of ExceedanceProbability with Bound set to Fit.");
  }
  if (bound != simplex_splines::Bound::Fit) {
    refuse(
        "Only a model has bounds, and an array or an expression is traced here. Set Bound to Fit, and to "
        "trace the array of a bound set Values to Lower or Upper.");
  }
  if (source == FieldSource::Expression) {
    contourExpression(Expression, *grid, request, writer, run);
  } else {
    const std::string name =
        model && choice.name.empty() ? model->valueName : arrayToTrace(choice, *grid, run);
    if (model && Tolerance > 0)
      run.warn("Tolerance has no effect, since the array '", name,
               "' was traced and not a model. Set it to 0, or use the fit's own output and value.");
    warnOfControlPoints(*grid, run);
    contourArray(*grid, name, ValueComponent, request.isovalues, writer, run.progress());
  }
  writer.writeTo(output);
}
