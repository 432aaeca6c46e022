#pragma once

// The entry point for reading surfaces from OBJ and GOCAD TSurf files. It decodes and parses the bytes, and
// applies the user's choice of a surface and of columns. docs/reference/survey-file-reader.md gives the
// rules.

#include "Formats/Surfaces/NamedSurfaces.h"
#include "Formats/Tables/SurveyTable.h"

namespace simplex_splines {

enum class SurfaceFormat { Obj, TSurf };

/// By the extension, or else by the first line. There is no result for a file of another kind.
std::optional<SurfaceFormat> surfaceFormatOf(const std::filesystem::path& path);

struct SurfaceRequest {
  SurfaceFormat format = SurfaceFormat::Obj;
  std::string defaultName;  ///< for surfaces that the file does not name
  std::string layer;        ///< a surface's name, its number from 1, or empty for all
  SurveyOptions options;    ///< of which `format` is not used
};

struct SurfaceSurvey {
  SurveyTable vertices;
  std::vector<SurfaceCell> cells;  ///< empty if the vertices are to be points
  std::vector<std::string> names;
  std::string layer;  ///< the name of the surface that was asked for
};

SurfaceSurvey readSurfaces(std::string bytes, const SurfaceRequest& request, const Progress& progress = {});

}  // namespace simplex_splines
