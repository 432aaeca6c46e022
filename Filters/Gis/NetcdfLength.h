#pragma once

// The netCDF library reads zeros past the end of a file in one of its classic formats, and reports nothing.

#include <filesystem>

namespace simplex_splines {

/// Refuses a classic file that ends before its header says it does. The library must have accepted that
/// header.
void requireWholeNetcdf(const std::filesystem::path& path);

}  // namespace simplex_splines
