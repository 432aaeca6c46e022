#pragma once

// Reads one file of any format that SurveyFileReader knows.

#include <vtkSmartPointer.h>
#include <vtkUnstructuredGrid.h>

#include "Conversion/FilterRun.h"
#include "Formats/Tables/SurveyTable.h"

namespace simplex_splines {

struct SurveyRequest {
  SurveyOptions table;
  std::string system;        ///< as the property CRS
  std::string targetSystem;  ///< as TargetCRS
  bool isTextOnly = true;
  std::string layer = {};
  std::string classes = {};
};

struct SurveyPiece {
  vtkSmartPointer<vtkUnstructuredGrid> grid;  ///< this rank's part, which may be empty
  CoordinateSystem system;                    ///< as the file states it; the same on all ranks
  bool isLas = false;
  bool hasLayers = false;  ///< whether the format is one in which a layer can be chosen
};

/// The first rank always has the field data.
SurveyPiece readSurveyPiece(const std::string& name, const SurveyRequest& request, Ranks& ranks,
                            FilterRun& run, const Progress& progress);

}  // namespace simplex_splines
