#include "vtkIntegrateSpline.h"

#include <vtkDataSetAttributes.h>
#include <vtkInformation.h>
#include <vtkObjectFactory.h>
#include <vtkTable.h>

#include "Conversion/Arrays.h"
#include "Conversion/FilterRun.h"
#include "Conversion/Georeference/TrueAreas.h"
#include "Conversion/Georeference/WorkingInputs.h"
#include "Conversion/Input/DomainInput.h"
#include "Conversion/ModelField.h"
#include "Conversion/Parallel/Gather.h"
#include "Interrogation/SampledSummary.h"
#include "Interrogation/Summary.h"

using namespace simplex_splines;

vtkStandardNewMacro(vtkIntegrateSpline);

namespace {

void addRow(const Summary& summary, vtkTable& table) {
  const auto add = [&](const std::string& name, const std::vector<double>& numbers) {
    vtkDataArray* column = table.GetRowData()->GetArray(name.c_str());
    if (column == nullptr) column = &addArray<vtkDoubleArray>(*table.GetRowData(), name, countOf(numbers), 0);
    column->InsertNextTuple(numbers.data());
  };
  add("Measure", {summary.measure});
  add("Integral", {summary.fit.integral});
  add("Mean", {summary.fit.integral / summary.measure});
  for (const auto& [name, extreme] :
       {std::pair{"Minimum", summary.minimum}, std::pair{"Maximum", summary.maximum}}) {
    add(name, {extreme.value});
    add(joinText(name, "Position"), {extreme.position.begin(), extreme.position.end()});
  }
  add("Above", {summary.fit.above});
  add("Below", {summary.fit.below});
  if (summary.meanError) {
    add("IntegralError", {*summary.meanError * summary.measure});
    add("MeanError", {*summary.meanError});
  }
  if (!summary.bounds) return;
  add("LowerIntegral", {summary.bounds->lower.integral});
  add("UpperIntegral", {summary.bounds->upper.integral});
  add("LowerMinimum", {summary.bounds->lowest});
  add("UpperMaximum", {summary.bounds->highest});
  add("LeastAbove", {summary.bounds->lower.above});
  add("MostAbove", {summary.bounds->upper.above});
  add("LeastBelow", {summary.bounds->upper.below});
  add("MostBelow", {summary.bounds->lower.below});
}

template <int Dim>
std::optional<Mesh<Dim>> regionFor(const DomainModel<Dim>&, vtkDataSet* data, FilterRun& run) {
  if (data == nullptr) return std::nullopt;
  return readRegion<Dim>(*data, "Region", run).area;
}

}  // namespace

vtkIntegrateSpline::vtkIntegrateSpline() { vtkIntegrateSpline::SetNumberOfInputPorts(2); }

int vtkIntegrateSpline::FillOutputPortInformation(int, vtkInformation* info) {
  info->Set(vtkDataObject::DATA_TYPE_NAME(), "vtkTable");
  return 1;
}

void vtkIntegrateSpline::Run(FilterRun& run) {
  Ranks& ranks = run.ranks();
  const auto carrier = ownPieceOfCarrier(run.input(0), ranks);
  std::vector<Summary> summaries;
  const auto any = readModel(*carrier, run.progress().part(0, 0.1), ranks);
  requireNoCovariates(*any, "IntegrateSpline",
                      "then Threshold, to drop the cells without values, and Integrate Variables");
  workInPlaneOfModel(*carrier, run);
  const auto region = workingShapes(gatherOnAllRanks(run.input(1), ranks), 1, "Region", run);
  const auto progress = run.progress().part(0.1, 1);
  if (any->dimension() == 2 && dynamic_cast<const SplineModel<2>*>(any.get()) == nullptr) {
    const auto& model = dynamic_cast<const DomainModel<2>&>(*any);
    if (ranks.own() == 0)
      summaries = summariseBySampling(model, regionFor(model, region, run), Datum, progress);
  } else {
    withSplineModel(*any, "IntegrateSpline", [&](const auto& model) {
      if (ranks.own() == 0 || !model.detail().empty())
        summaries = summarise(model, regionFor(model, region, run), Datum, progress, ranks);
    });
  }
  if (ranks.own() != 0) return;
  putOnGround(summaries, run);
  for (const Summary& summary : summaries) addRow(summary, run.output<vtkTable>(0));
}
