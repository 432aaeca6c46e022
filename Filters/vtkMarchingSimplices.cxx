#include "vtkMarchingSimplices.h"

#include <vtkObjectFactory.h>

#include "Conversion/Input/Measurements.h"
#include "Conversion/ModelField.h"
#include "Conversion/Output/ArrayContours.h"
#include "Conversion/Output/FieldContours.h"
#include "Conversion/Parallel/Gather.h"
#include "Conversion/Parallel/Partition.h"
#include "Conversion/Parallel/SharedWork.h"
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
  const auto carrier = ownPieceOfCarrier(run.input(0));
  auto source = static_cast<FieldSource>(Source);
  if (source == FieldSource::Automatic) {
    source = !Expression.empty() ? FieldSource::Expression
                                 : (hasModel(*carrier) ? FieldSource::Model : FieldSource::Array);
  }
  const auto bound = static_cast<simplex_splines::Bound>(Bound);
  auto& output = run.output<vtkUnstructuredGrid>(0);
  ContourWriter writer;
  if (source == FieldSource::Model) {
    return shareWork([&](Ranks& ranks) {
      const ContourRequest request = requestFor(Isovalues, Tolerance);
      contourModel(*readModel(*carrier, run.progress().part(0, 0.1), ranks), bound, ValueComponent, request,
                   writer, ranks, run);
      writer.writeTo(output);
      keepOwnShare(output);
    });
  }

  const auto grid = gatherOnFirstRank(run.input(0));
  if (thisRank() != 0) return;
  const ContourRequest request = requestFor(Isovalues, Tolerance);
  if (bound != simplex_splines::Bound::Fit) refuse("Only a model has bounds. Set Bound to Fit.");
  if (source == FieldSource::Expression) {
    contourExpression(Expression, *grid, request, writer, run);
  } else {
    const ArrayChoice choice(GetInputArrayInformation(0));
    const std::string name = choice.name.empty() ? defaultArrayName(*grid) : choice.name;
    if (name.empty())
      refuse("The input has no model and no point array to contour, and the Expression is empty.");
    contourArray(*grid, name, ValueComponent, request.isovalues, writer, run.progress());
  }
  writer.writeTo(output);
}
