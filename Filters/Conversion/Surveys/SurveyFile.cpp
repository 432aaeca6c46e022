#include "Conversion/Surveys/SurveyFile.h"

#include "Conversion/Arrays.h"
#include "Conversion/Surveys/LasGrid.h"
#include "Conversion/Surveys/SurveyGrid.h"
#include "Formats/Tables/Decoding.h"
#include "Gis/GisSurvey.h"
#include "Gis/LocalFile.h"
#include "Gis/StatedSystems.h"

namespace simplex_splines {
namespace {

enum class SurveyFormat { Text, Gis, Surfaces, Las, LasOfFirstRank };

/// Judged by the first rank, since the others may not see the file.
SurveyFormat surveyFormatOf(const std::filesystem::path& path, Ranks& ranks) {
  SurveyFormat format = SurveyFormat::Text;
  if (ranks.own() == 0) {
    requireLocalFile(path);
    format = startsLikeLas(path)     ? SurveyFormat::Las
             : surfaceFormatOf(path) ? SurveyFormat::Surfaces
             : isGisFile(path)       ? SurveyFormat::Gis
                                     : SurveyFormat::Text;
  }
  format = ranks.maximum(format);
  if (format == SurveyFormat::Las && ranks.sum(startsLikeLas(path) ? 0 : 1) > 0)
    return SurveyFormat::LasOfFirstRank;
  return format;
}

std::vector<std::string> readLasPiece(const std::filesystem::path& path, const SurveyRequest& request,
                                      Ranks& ranks, const Progress& progress, SurveyPiece& piece) {
  const ColumnRequest& columns = request.table.columns;
  if (!(columns.x + columns.y + columns.z).empty() || !request.table.noDataValues.empty())
    refuse(
        "It is a LAS file, to which XColumn, YColumn, ZColumn and NoDataValue do not apply. Leave them "
        "unset.");
  if (request.table.geometry == SurveyGeometry::Lines)
    refuse("It is a LAS file, which holds points and no lines.");
  LasPoints points = readLasFile(path, request.classes, ranks, progress);
  piece.system = systemOfLas(points.system, points.warnings);
  writeLasPoints(points, columns.value, *piece.grid);
  return points.warnings;
}

std::vector<std::string> readGisPiece(const std::filesystem::path& path, const SurveyRequest& request,
                                      const Progress& progress, SurveyPiece& piece) {
  const GisSurvey read = readGisFile(path, request.layer, request.table, progress);
  piece.system = read.system;
  writeSurvey(read.survey, *piece.grid);
  if (!read.layer.empty()) addTexts(*piece.grid->GetFieldData(), "Layer", {read.layer});
  return read.survey.table.warnings;
}

std::vector<std::string> readSurfacePiece(const std::filesystem::path& path, const SurveyRequest& request,
                                          const Progress& progress, SurveyPiece& piece) {
  const SurfaceRequest wanted{surfaceFormatOf(path).value(), path.stem().u8string(), request.layer,
                              request.table};
  SurfaceSurvey read =
      readSurfaces(readFileBytes(path, progress.part(0, 0.1)), wanted, progress.part(0.1, 1));
  piece.system = systemBeside(path, read.vertices.table.warnings);
  writeSurfaces(read, *piece.grid);
  if (!read.layer.empty()) addTexts(*piece.grid->GetFieldData(), "Layer", {read.layer});
  return read.vertices.table.warnings;
}

std::vector<std::string> readTextPiece(const std::filesystem::path& path, const SurveyRequest& request,
                                       Ranks& ranks, const Progress& progress, SurveyPiece& piece) {
  std::optional<SurveyTable> survey = readSurveyFile(path, request.table, ranks, progress);
  if (!survey) return {};
  if (ranks.own() == 0) piece.system = systemBeside(path, survey->table.warnings);
  writeSurvey(*survey, *piece.grid);
  return survey->table.warnings;
}

}  // namespace

SurveyPiece readSurveyPiece(const std::string& name, const SurveyRequest& request, Ranks& ranks,
                            FilterRun& run, const Progress& progress) {
  const std::filesystem::path path = std::filesystem::u8path(name);
  const SurveyFormat format = request.isTextOnly ? SurveyFormat::Text : surveyFormatOf(path, ranks);
  SurveyPiece piece{vtkSmartPointer<vtkUnstructuredGrid>::New(), {}};
  piece.hasLayers = format == SurveyFormat::Gis || format == SurveyFormat::Surfaces;
  piece.isLas = format == SurveyFormat::Las || format == SurveyFormat::LasOfFirstRank;
  std::vector<std::string> warnings;
  if (format == SurveyFormat::Text) {
    warnings = readTextPiece(path, request, ranks, progress, piece);
  } else if (format == SurveyFormat::Las) {
    warnings = readLasPiece(path, request, ranks, progress, piece);
  } else if (ranks.own() == 0 && format == SurveyFormat::Surfaces) {
    warnings = readSurfacePiece(path, request, progress, piece);
  } else if (ranks.own() == 0) {
    warnings = piece.isLas ? readLasPiece(path, request, Ranks::alone(), progress, piece)
                           : readGisPiece(path, request, progress, piece);
  }
  for (const std::string& warning : warnings) run.warn(name, ": ", warning);
  if (const std::string wkt = ranks.firstText(piece.system.wkt()); wkt != piece.system.wkt())
    piece.system = CoordinateSystem::parse(wkt).value();
  return piece;
}

}  // namespace simplex_splines
