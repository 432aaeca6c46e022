#pragma once

// Tells what may be opened, and with what. LocalDataset.cpp has the definitions, beside the list of formats.

#include <filesystem>

namespace simplex_splines {

/// Refuses anything but a regular file that exists, and so a URL or a path of GDAL's virtual file systems.
void requireLocalFile(const std::filesystem::path& path);

/// Whether the file is in a format that is read through GDAL, or has the extension of one.
bool isGisFile(const std::filesystem::path& path);

}  // namespace simplex_splines
