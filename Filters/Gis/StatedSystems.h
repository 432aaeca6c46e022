#pragma once

// Finds the coordinate system that a user names, or that a file states outside of GDAL's formats.

#include <filesystem>

#include "Formats/Las/LasFile.h"
#include "Gis/CoordinateSystem.h"

namespace simplex_splines {

/// From a code, WKT, a PROJ string, a .prj file, or a GIS file whose system is meant. Empty text, and a GIS
/// file that states none, give the unknown system. Refuses anything else, and names the `property`.
CoordinateSystem systemNamedBy(const std::string& text, const char* property);

/// From the .prj file beside a file whose format has no place for a system.
CoordinateSystem systemBeside(const std::filesystem::path& path, std::vector<std::string>& warnings);

/// From the WKT or the GeoTIFF keys of a LAS file.
CoordinateSystem systemOfLas(const LasSystem& records, std::vector<std::string>& warnings);

}  // namespace simplex_splines
