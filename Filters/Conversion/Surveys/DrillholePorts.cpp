#include "Conversion/Surveys/DrillholePorts.h"

#include <vtkPointData.h>

#include "Conversion/Georeference/SystemField.h"
#include "Conversion/Georeference/SystemRequest.h"
#include "Conversion/Grids.h"
#include "Conversion/Surveys/SurveyGrid.h"
#include "Formats/Drillholes/Drillholes.h"
#include "Formats/Tables/Decoding.h"
#include "Formats/Tables/FileStep.h"
#include "Formats/Tables/Text.h"
#include "Gis/StatedSystems.h"

namespace simplex_splines {
namespace {

std::optional<DrillFile> loadDrillFile(const std::string& name, const Progress& progress) {
  if (name.empty()) return std::nullopt;
  DrillFile file{name, ""};
  forFile(name, [&] { file.bytes = readFileBytes(std::filesystem::u8path(name), progress); });
  return file;
}

void describeCollarSystem(const CoordinateSystem& system, DrillOptions& options) {
  if (!system.isKnown()) return;
  if (const std::optional<LengthUnit> unit = system.planUnit()) {
    options.metresPerCollarUnit = unit->metres;
  } else if (system.isInDegrees()) {
    options.ellipsoid = {system.semiMajorAxis(), system.flattening()};
    options.metresPerCollarUnit = 1;
  } else {
    refuse("The coordinate system ", excerpt(system.name()),
           " is neither projected nor in degrees. Convert the collars.");
  }
}

vtkSmartPointer<vtkUnstructuredGrid> gridOfDrillPoints(const DrillPoints& points) {
  auto grid = vtkSmartPointer<vtkUnstructuredGrid>::New();
  setPoints(*grid, {points.positions.begin(), points.positions.end()});
  writeColumns(points.columns, *grid);
  return grid;
}

void writeDrillReading(const Drillholes& holes, vtkDataObject& data) {
  const DrillReading& reading = holes.reading;
  vtkFieldData& fields = *data.GetFieldData();
  for (const auto& [property, column] : reading.columns) addTexts(fields, property, {column});
  addTexts(fields, "Format", reading.formats);
  if (const std::vector<std::string> notes = reading.report.notes(); !notes.empty())
    addTexts(fields, "Notes", notes);
  addCount(data, "RowsLeftOut", static_cast<std::int64_t>(reading.rowsLeftOut));
}

}  // namespace

void readDrillholePorts(DrillholeRequest request, FilterRun& run) {
  const SystemRequest systems(request.system, request.targetSystem, run.ranks(), run);
  const Progress loading = run.progress().at(0);
  DrillFiles files{loadDrillFile(request.collarFile, loading).value(),
                   loadDrillFile(request.surveyFile, loading), loadDrillFile(request.intervalFile, loading)};
  std::vector<std::string> warnings;
  const CoordinateSystem stated = systemBeside(std::filesystem::u8path(request.collarFile), warnings);
  for (const std::string& warning : warnings) run.warn(request.collarFile, ": ", warning);
  systems.warnIfUnused({stated}, run);
  const CoordinateSystem system = systems.systemFor(stated);
  const CoordinateSystem target = systems.targetFor(system, run);
  describeCollarSystem(system, request.options);

  const Drillholes holes = readDrillholes(std::move(files), request.options, run.progress());
  for (const std::string& warning : holes.reading.report.warnings()) run.warn(warning);
  const vtkSmartPointer<vtkUnstructuredGrid> grids[] = {gridOfDrillPoints(holes.samples),
                                                        gridOfDrillPoints(holes.traces)};
  setVertexCells(*grids[0]);
  if (holes.value)
    grids[0]->GetPointData()->SetActiveScalars(holes.samples.columns[*holes.value].name.c_str());
  setSegmentCells(holes.segments, "Hole", *grids[1]);
  for (const int port : {0, 1}) {
    auto& output = run.output<vtkUnstructuredGrid>(port);
    output.ShallowCopy(grids[port]);
    // Azimuths refer to the collars' own north, so the holes are transformed only once they are placed.
    if (system.isKnown() && output.GetNumberOfPoints() > 0) {
      requireWithinGlobe(output, system, run.ranks());
      output.ShallowCopy(transformed(*grids[port], system, target, run));
    }
    writeDrillReading(holes, output);
    setSystem(output, target);
  }
}

}  // namespace simplex_splines
