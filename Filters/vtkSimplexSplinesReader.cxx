#include "vtkSimplexSplinesReader.h"

#include "Conversion/Surveys/SurveyFile.h"

using namespace simplex_splines;

vtkSimplexSplinesReader::vtkSimplexSplinesReader() { vtkSimplexSplinesReader::SetNumberOfInputPorts(0); }

void vtkSimplexSplinesReader::AddNoDataValue(double value) {
  NoDataValues.push_back(value);
  Modified();
}

void vtkSimplexSplinesReader::RemoveAllNoDataValues() {
  NoDataValues.clear();
  Modified();
}

SurveyRequest vtkSimplexSplinesReader::TableRequest() const {
  SurveyOptions options{{}, {XColumn, YColumn, ZColumn, ValueColumn, ""}, NoDataValues};
  // In the order of the entries in the panel.
  if (Separator > 0) options.format.separator = ",;\t |"[Separator - 1];
  if (DecimalMark > 0) options.format.decimalMark = ".,"[DecimalMark - 1];
  options.format.skippedLines = SkipLines;
  return {std::move(options), CRS, TargetCRS};
}
