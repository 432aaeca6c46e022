#include "Formats/Surfaces/SurfaceSurvey.h"

#include <cmath>
#include <fstream>

#include "Formats/Tables/ColumnNames.h"
#include "Formats/Tables/Decoding.h"
#include "Formats/Tables/NameChoice.h"
#include "Formats/Tables/NoData.h"
#include "Formats/Tables/Text.h"
#include "Support/Error.h"
#include "Support/Selection.h"

namespace simplex_splines {
namespace {

template <class Test>
size_t removeCells(std::vector<SurfaceCell>& cells, const Test& test) {
  const size_t before = cells.size();
  cells.erase(std::remove_if(cells.begin(), cells.end(), test), cells.end());
  return before - cells.size();
}

/// Exporters write a triangle as a quadrilateral by repeating a corner, and leave faces that have collapsed.
void dropRepeatedCorners(NamedSurfaces& mesh) {
  for (auto& [corners, surface, isFace] : mesh.cells) {
    if (!isFace) continue;
    corners.erase(std::unique(corners.begin(), corners.end()), corners.end());
    if (corners.front() == corners.back()) corners.pop_back();
  }
  const size_t collapsed =
      removeCells(mesh.cells, [](const SurfaceCell& cell) { return cell.isFace && cell.corners.size() < 3; });
  if (collapsed > 0)
    mesh.vertices.warnings.push_back(
        joinText(collapsed, " faces were left out: they have fewer than three different corners."));
}

/// Returns their number.
size_t dropUnusedVertices(NamedSurfaces& mesh) {
  std::vector<bool> isUnused(mesh.vertices.rowCount, true);
  for (const SurfaceCell& cell : mesh.cells) {
    for (const size_t corner : cell.corners) isUnused[corner] = false;
  }
  const std::vector<Index> kept = rowsNotFlagged(isUnused);
  std::vector<size_t> newRows(isUnused.size());
  for (size_t i = 0; i < kept.size(); ++i) newRows[kept[i]] = i;
  for (SurfaceCell& cell : mesh.cells) {
    for (size_t& corner : cell.corners) corner = newRows[corner];
  }
  for (TableColumn& column : mesh.vertices.columns) keepRows(kept, column.numbers);
  mesh.vertices.rowCount = kept.size();
  return isUnused.size() - kept.size();
}

/// Returns its name. Surfaces that share the name stay too, unless one was asked for by its number.
std::string keepOnlySurface(const std::string& wanted, NamedSurfaces& mesh) {
  const size_t chosen = placeOfName(wanted, mesh.names, "Layer", "surfaces");
  const std::string& name = mesh.names[chosen];
  const bool isByName = lowerCase(name) == lowerCase(wanted);
  removeCells(mesh.cells, [&](const SurfaceCell& cell) {
    return isByName ? mesh.names[cell.surface] != name : cell.surface != chosen;
  });
  if (mesh.cells.empty()) refuse("The surface ", excerpt(name), " has no faces.");
  dropUnusedVertices(mesh);
  return name;
}

ColumnChoice chooseVertexColumns(Table& table, const ColumnRequest& request) {
  std::vector<std::string> names;
  for (const TableColumn& column : table.columns) names.push_back(column.name);
  names = usableNames(std::move(names));
  for (size_t i = 0; i < names.size(); ++i) table.columns[i].name = names[i];
  const auto placeOf = [&](const std::string& wanted, const char* property, size_t usual) {
    return wanted.empty() ? usual : placeOfName(wanted, names, property, "arrays");
  };
  ColumnChoice choice{placeOf(request.x, "XColumn", 0), placeOf(request.y, "YColumn", 1), {}, {}, {}};
  if (choice.x == choice.y) refuse("XColumn and YColumn are both ", excerpt(names[choice.x]), ".");
  if (lowerCase(request.z) != "none") choice.z = placeOf(request.z, "ZColumn", 2);
  if (lowerCase(request.value) != "none")
    choice.value = placeOf(request.value, "ValueColumn", choice.z.value_or(2));
  return choice;
}

/// A vertex cannot be left out as a row of a table is, since faces depend on it. So markers are replaced only
/// in properties, and a property that serves as a coordinate must be complete.
void blankMarkedProperties(Table& table, const ColumnChoice& choice, const std::vector<double>& markers) {
  for (const double marker : markers) {
    const auto isMarker = [spelt = NoDataMarker(marker)](double number) { return spelt.matches(number); };
    for (auto column = table.columns.begin() + 3; column != table.columns.end(); ++column)
      std::replace_if(column->numbers.begin(), column->numbers.end(), isMarker, std::nan(""));
  }
  for (const size_t axis : {choice.x, choice.y, choice.z.value_or(choice.x)}) {
    const TableColumn& column = table.columns[axis];
    if (!std::all_of(column.numbers.begin(), column.numbers.end(), [](double v) { return std::isfinite(v); }))
      refuse(excerpt(column.name), " is missing at some vertices, and cannot be a coordinate.");
  }
}

}  // namespace

std::optional<SurfaceFormat> surfaceFormatOf(const std::filesystem::path& path) {
  const std::string extension = lowerCase(path.extension().u8string());
  if (extension == ".obj") return SurfaceFormat::Obj;
  constexpr std::string_view opening = "GOCAD TSurf";
  std::string start(opening.size(), ' ');
  std::ifstream(path).read(start.data(), countOf(start));
  if (start == opening || isOneOf(extension, {".ts", ".tsurf"})) return SurfaceFormat::TSurf;
  return std::nullopt;
}

SurfaceSurvey readSurfaces(std::string bytes, const SurfaceRequest& request, const Progress& progress) {
  const DecodedText decoded = decodeText(std::move(bytes));
  NamedSurfaces mesh = (request.format == SurfaceFormat::Obj ? readObj : readTSurf)(decoded.text, progress);
  std::replace(mesh.names.begin(), mesh.names.end(), std::string(), request.defaultName);
  Table& table = mesh.vertices;
  table.description = joinText(decoded.encoding, ", ", table.description, ", ", mesh.names.size(),
                               mesh.names.size() == 1 ? " surface" : " surfaces");
  dropRepeatedCorners(mesh);

  SurfaceSurvey result;
  const bool wantsPoints = request.options.geometry == SurveyGeometry::Points;
  if (!request.layer.empty()) {
    result.layer = keepOnlySurface(request.layer, mesh);
  } else if (mesh.cells.empty() && !wantsPoints) {
    table.warnings.emplace_back(
        "It has no faces, so its vertices are read as points. Set Geometry to Points to confirm that.");
  } else if (!wantsPoints) {
    result.vertices.rowsLeftOut = dropUnusedVertices(mesh);
    if (result.vertices.rowsLeftOut > 0)
      table.notes.push_back(
          joinText(result.vertices.rowsLeftOut, " vertices were left out: no face or line uses them."));
  }
  result.vertices.columns = chooseVertexColumns(table, request.options.columns);
  blankMarkedProperties(table, result.vertices.columns, request.options.noDataValues);
  result.vertices.table = std::move(table);
  if (!wantsPoints) result.cells = std::move(mesh.cells);
  result.names = std::move(mesh.names);
  return result;
}

}  // namespace simplex_splines
