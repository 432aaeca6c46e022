#pragma once

// Collects the fields of GIS features as the columns of a table.

#include <ogr_feature.h>

#include "Formats/Tables/Table.h"

namespace simplex_splines {

/// Text that is not UTF-8 is taken as Latin-1, since a shapefile without a .cpg file does not say what it is.
std::string asUtf8(const char* text);

class FeatureFields {
 public:
  /// `format` is GDAL's short name for it. Fields that only tell how to draw a feature are left out.
  FeatureFields(const OGRFeatureDefn& definition, const std::string& format);

  /// Adds the feature's values so many times, once for each of its vertices. NULL becomes NaN.
  void add(const OGRFeature& feature, size_t rows);

  [[nodiscard]] size_t count() const { return columns_.size(); }

  /// A field of text that holds only numbers becomes a column of numbers.
  std::vector<TableColumn> takeColumns();

 private:
  std::vector<int> fields_;
  std::vector<TableColumn> columns_;
};

}  // namespace simplex_splines
