#include "vtkEditSpline.h"

#include <vtkObjectFactory.h>
#include <vtkPointData.h>

#include "Conversion/Arrays.h"
#include "Conversion/FilterRun.h"
#include "Conversion/Georeference/WorkingInputs.h"
#include "Conversion/Grids.h"
#include "Conversion/Input/ControlPointDrag.h"
#include "Conversion/ModelField.h"
#include "Conversion/Output/Sampling.h"
#include "Conversion/Output/SplinePorts.h"
#include "Conversion/Parallel/Gather.h"
#include "Splines/SharedSplineModel.h"
#include "Support/Checks.h"

using namespace simplex_splines;

vtkStandardNewMacro(vtkEditSpline);

namespace {

Eigen::MatrixXd editedCoefficients(Eigen::MatrixXd coefficients, const std::vector<int>& ids,
                                   const std::vector<double>& values) {
  const size_t components = coefficients.cols();
  if (values.size() != ids.size() * components) {
    refuse("NewValues has ", values.size(), " numbers, but ", ids.size(), " control points with ", components,
           " components need ", ids.size() * components, ".");
  }
  for (size_t i = 0; i < values.size(); ++i) {
    const int id = ids[i / components];
    if (id < 0 || id >= coefficients.rows())
      refuse("There is no control point ", id, ": the model has ", coefficients.rows(), ", numbered from 0.");
    if (!(std::abs(values[i]) <= largestNumber))
      refuse("The new value of control point ", id, " is ", values[i], "; it must be a finite number.");
    coefficients(id, static_cast<Index>(i % components)) = values[i];
  }
  return coefficients;
}

template <int Dim>
void writeEdited(const SplineModel<Dim>& original, const Eigen::MatrixXd& coefficients, Index dragged,
                 int resolution, Ranks& ranks, FilterRun& run) {
  const auto port = [&](int number) -> vtkUnstructuredGrid& {
    return run.output<vtkUnstructuredGrid>(number);
  };
  const Eigen::MatrixXd change = (coefficients - original.spline().coefficients()).transpose();
  if (original.hasBounds())
    run.warn(
        "The bounds were dropped: they need not enclose the data once the spline is edited. The fit itself "
        "still has them.");
  const auto model = original.with(coefficients, std::nullopt);
  if (const ErrorMap<Dim>* errors = original.errors(); errors != nullptr && errors->isOnLattice()) {
    run.warn(
        "The error map was dropped: it does not hold for the edited spline. The fit itself still has it.");
  } else if (errors != nullptr) {
    model->setErrors(errors->afterChange(change.transpose(), model->domain().mesh().volume()));
  }
  writeSplineSurface(*sharedAmong(ranks, *model), resolution, run, run.progress().part(0.2, 1));
  writeModelCells(*model, port(1));
  for (const int carrier : {0, 1}) {
    addFigure(port(carrier), "Dimension", Dim);
    addCount(port(carrier), "NumberOfCoefficients", model->coefficientCount(ranks));
    if (dragged == noIndex) continue;
    const Eigen::VectorXd value = coefficients.row(dragged).transpose();
    addFigure(port(carrier), "DraggedControlPointId", dragged);
    addNumbers<double>(*port(carrier).GetFieldData(), "DraggedValue", {value.begin(), value.end()},
                       model->componentCount());
  }
  attachToPorts(*model, ranks, run);
  if (ranks.own() != 0) return;
  writeControlNet(*model, port(3));
  port(2).ShallowCopy(&port(3));
  addNumbers<double>(*port(2).GetPointData(), derivedName(*model, "Change"),
                     {change.data(), change.data() + change.size()}, model->componentCount());
}

}  // namespace

vtkEditSpline::vtkEditSpline() { vtkEditSpline::SetNumberOfOutputPorts(4); }

void vtkEditSpline::AddControlPointId(int id) {
  ControlPointIds.push_back(id);
  Modified();
}

void vtkEditSpline::RemoveAllControlPointIds() {
  ControlPointIds.clear();
  Modified();
}

void vtkEditSpline::AddNewValue(double value) {
  NewValues.push_back(value);
  Modified();
}

void vtkEditSpline::RemoveAllNewValues() {
  NewValues.clear();
  Modified();
}

void vtkEditSpline::Run(FilterRun& run) {
  const auto carrier = ownPieceOfCarrier(run.input(0), run.ranks());
  Ranks& ranks = run.ranks();
  const auto any = readModel(*carrier, run.progress().part(0, 0.2), ranks);
  workInPlaneOfModel(*carrier, run);
  withSplineModel(*any, "EditSpline", [&](const auto& model) {
    auto coefficients = editedCoefficients(model.spline().coefficients(), ControlPointIds, NewValues);
    const Index dragged =
        applyDrag({Point<3>(DragFrom), Point<3>(DragTo), DragRadius, DragScale, DragComponent}, model,
                  coefficients, run);
    // Without detail the first rank has all outputs, so that they can be saved in any format.
    if (!model.detail().empty()) {
      writeEdited(model, coefficients, dragged, Resolution, ranks, run);
    } else if (ranks.own() == 0) {
      writeEdited(model, coefficients, dragged, Resolution, Ranks::alone(), run);
    }
  });
}
