#pragma once

// Collects what the reader needs from the variable-length records before the points (VLRs) and the extended
// ones after them (EVLRs).

#include "Formats/Las/LasFile.h"
#include "Formats/Las/LasHeader.h"

namespace simplex_splines {

/// The payloads. Each is empty if the file lacks the record.
struct LasMetadata {
  LasSystem system;
  std::string extraBytes;   ///< the descriptors of the bytes that follow the standard fields of a point
  std::string compression;  ///< LASzip's record
};

/// Of two records of one kind the later holds, since LAS 1.4 updates a record by appending another.
LasMetadata readLasMetadata(std::istream& file, const LasHeader& header, std::vector<std::string>& warnings);

}  // namespace simplex_splines
