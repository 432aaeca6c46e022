#include "Conversion/Surveys/JoinedSurvey.h"

#include <vtkCellData.h>
#include <vtkPointData.h>

#include "Conversion/Georeference/SystemField.h"
#include "Conversion/Georeference/SystemRequest.h"
#include "Conversion/Georeference/Warping.h"
#include "Conversion/Grids.h"
#include "Conversion/Parallel/Joining.h"
#include "Conversion/Surveys/SurveyDoubts.h"
#include "Formats/Tables/FileStep.h"
#include "Formats/Tables/Text.h"

namespace simplex_splines {
namespace {

/// A choice that no file has any use for is a mistake.
void requireUseOfChoices(const std::vector<SurveyPiece>& pieces, const SurveyRequest& request) {
  if (!request.layer.empty() &&
      std::none_of(pieces.begin(), pieces.end(), std::mem_fn(&SurveyPiece::hasLayers)))
    refuse("Layer is ", excerpt(request.layer), ", but it has no layers.");
  if (!request.classes.empty() &&
      std::none_of(pieces.begin(), pieces.end(), std::mem_fn(&SurveyPiece::isLas)))
    refuse("Classes is ", excerpt(request.classes), ", but only LAS files have classes.");
}

/// Returns the system in which all pieces then are.
CoordinateSystem bringToOneSystem(const std::vector<std::string>& names, const SystemRequest& request,
                                  std::vector<SurveyPiece>& pieces, Ranks& ranks, FilterRun& run) {
  std::vector<CoordinateSystem> stated;
  CoordinateSystem first;
  for (const SurveyPiece& piece : pieces) {
    stated.push_back(piece.system);
    const CoordinateSystem own = request.systemFor(piece.system);
    if (!first.isKnown()) first = own;
    // The files that say what their heights are have to agree with each other.
    if (own.isKnown() && first.heightName().empty()) first = first.withHeightsOf(own);
  }
  request.warnIfUnused(stated, run);
  CoordinateSystem target = request.targetFor(first, run);
  for (size_t i = 0; first.isKnown() && i < pieces.size(); ++i) {
    CoordinateSystem own = request.systemFor(stated[i]);
    if (!own.isKnown()) {
      own = first;
      run.warn(names[i], " states no coordinate system, and is taken to be in ", excerpt(first.name()),
               " as well. Set CRS to confirm or change that.");
    }
    forFile(names[i], [&] {
      requireWithinGlobe(*pieces[i].grid, own, ranks);
      pieces[i].grid = vtkUnstructuredGrid::SafeDownCast(transformed(*pieces[i].grid, own, target, run));
    });
  }
  return target;
}

/// Gives a later file's value the name and the type of the first file's.
void matchValue(const std::string& name, const Reading& first, vtkUnstructuredGrid& grid, Ranks& ranks,
                FilterRun& run) {
  Reading own = readingOf(grid);
  vtkPointData& arrays = *grid.GetPointData();
  // Beside other files, a geometry whose z is 0 throughout does give heights, as a shoreline does.
  if (own.z == "None" && own.value == "None" && first.z == first.value && arrays.HasArray("z") != 0)
    own.z = own.value = "z";
  const bool hasZ = ranks.firstText(own.z) != "None";
  if (hasZ != (first.z != "None"))
    refuse("It has ", hasZ ? "a" : "no",
           " z, unlike the first file. Set ZColumn, or read the files one by one.");
  const std::string value = ranks.firstText(own.value);
  // A name such as "Column 3" tells only a place, which in this file may have another role.
  const bool isNamesake =
      arrays.GetArray(first.value.c_str()) != nullptr && !startsWith(first.value, "Column ");
  const bool hasNamesake = value == first.value || ranks.maximum(isNamesake ? 1 : 0) > 0;
  if (first.value == "None") return;
  if (!hasNamesake && value == "None")
    refuse("It has no value to go with ", excerpt(first.value), " of the first file.");
  if (!hasNamesake) {
    run.warn(name, ": Its value ", excerpt(value), " is taken to be the same as ", excerpt(first.value),
             " of the first file. Check that they agree in sign and unit.");
  }
  vtkDataArray* values = arrays.GetArray((hasNamesake ? first.value : value).c_str());
  if (values == nullptr) return;
  vtkNew<vtkDoubleArray> matched;
  matched->ShallowCopy(values);
  matched->SetName(first.value.c_str());
  arrays.AddArray(matched);
  arrays.SetActiveScalars(first.value.c_str());
}

/// Lets the numbers of each file's surfaces follow those of the files before it.
void numberSurfacesThrough(const std::vector<SurveyPiece>& pieces) {
  int count = 0;
  for (const SurveyPiece& piece : pieces) {
    auto* ids = vtkIntArray::SafeDownCast(piece.grid->GetCellData()->GetArray(surfaceIdName));
    const int first = count;
    for (vtkIdType cell = 0; ids != nullptr && cell < ids->GetNumberOfValues(); ++cell) {
      ids->SetValue(cell, first + ids->GetValue(cell));
      count = std::max(count, ids->GetValue(cell) + 1);
    }
  }
}

/// The first file's choices, with the counts and the notes of all.
Reading joinPieces(const std::vector<std::string>& names, const std::vector<SurveyPiece>& pieces,
                   Ranks& ranks, FilterRun& run, vtkUnstructuredGrid& grid) {
  Reading all = readingOf(*pieces[0].grid);
  if (pieces.size() == 1) {
    grid.ShallowCopy(pieces[0].grid);
    return all;
  }
  all = {all.x, all.y, ranks.firstText(all.z), ranks.firstText(all.value), all.format, {}};
  numberSurfacesThrough(pieces);
  DataSets grids;
  for (size_t i = 0; i < pieces.size(); ++i) {
    forFile(names[i], [&] { matchValue(names[i], all, *pieces[i].grid, ranks, run); });
    const Reading own = readingOf(*pieces[i].grid);
    all.rowsWithoutPosition += own.rowsWithoutPosition;
    all.rowsLeftOut += own.rowsLeftOut;
    if (std::tie(own.x, own.y, own.z, own.format) != std::tie(all.x, all.y, all.z, all.format))
      all.notes.push_back(
          joinText(names[i], ": ", own.format, "; x: ", own.x, ", y: ", own.y, ", z: ", own.z, "."));
    for (const std::string& note : own.notes) all.notes.push_back(joinText(names[i], ": ", note));
    grids.emplace_back(pieces[i].grid);
  }
  grid.ShallowCopy(appended(std::move(grids)));
  return all;
}

}  // namespace

void readJoinedSurvey(const std::vector<std::string>& names, const SurveyRequest& request, Ranks& ranks,
                      FilterRun& run, vtkUnstructuredGrid& grid) {
  const SystemRequest systems(request.system, request.targetSystem, ranks, run);
  std::vector<SurveyPiece> pieces;
  const double share = 0.9 / countOf(names);
  for (const std::string& name : names) {
    const Progress progress = run.progress().part(countOf(pieces) * share, (countOf(pieces) + 1) * share);
    forFile(name, [&] { pieces.push_back(readSurveyPiece(name, request, ranks, run, progress)); });
  }
  forFile(names[0], [&] { requireUseOfChoices(pieces, request); });
  const CoordinateSystem system = bringToOneSystem(names, systems, pieces, ranks, run);
  Reading reading = joinPieces(names, pieces, ranks, run, grid);
  warnOfMixedUnits(reading, system, run);
  if (!system.isKnown()) {
    if (const auto hint = hintAtDegrees(reading, planBoundsOf(grid, ranks))) reading.notes.push_back(*hint);
  }
  if (ranks.own() != 0 && grid.GetNumberOfPoints() == 0) return;
  writeReading(reading, grid);
  setSystem(grid, system);
}

}  // namespace simplex_splines
