#pragma once

// The extra bytes of a point record: further numbers after the standard fields, which descriptors in a
// variable-length record name, type and scale.

#include <optional>
#include <string_view>
#include "Formats/Las/LasHeader.h"

namespace simplex_splines {

/// One number of a record. A descriptor of a pair or a triple, which LAS 1.4 has deprecated, gives several.
struct LasExtraField {
  std::string name;  ///< printable and not empty, but perhaps that of another field
  size_t start = 0;
  int type = 0;  ///< from 1, an unsigned byte, to 10, a double
  double scale = 1, offset = 0;
  std::optional<std::array<char, 8>> noData;  ///< in the widest type of the field's kind

  /// Writes the scaled value of each record, or NaN for no data.
  void decode(const char* const* records, size_t count, double* values) const;
};

/// Says in a note or a warning which bytes are skipped.
std::vector<LasExtraField> parseLasExtraBytes(std::string_view descriptors, const LasHeader& header,
                                              std::vector<std::string>& notes,
                                              std::vector<std::string>& warnings);

}  // namespace simplex_splines
