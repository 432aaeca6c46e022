#pragma once

// Lets each rank parse its own stretch of a large file. That is safe only for a plain table, in which every
// line after the first megabyte is a row of numbers. Any other file is left to one rank, which sees all of
// it.

#include <filesystem>
#include "Formats/Tables/Table.h"
#include "Support/Ranks.h"

namespace simplex_splines {

/// This rank's rows, in the order of the ranks. No rank gets a result unless all do.
std::optional<Table> readShareOfTable(const std::filesystem::path& path, const TableFormat& format,
                                      Ranks& ranks, const Progress& progress);

}  // namespace simplex_splines
