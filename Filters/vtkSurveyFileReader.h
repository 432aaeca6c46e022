#ifndef vtkSurveyFileReader_h
#define vtkSurveyFileReader_h

#include "vtkSurveyTableReader.h"

/// Reads GIS layers, spreadsheets, rasters, surfaces, LAS and text tables. Several files are one survey.
/// ServerManagerXML/SurveyFileReader.xml describes the properties.
class VTKSIMPLEXSPLINESFILTERS_EXPORT vtkSurveyFileReader : public vtkSurveyTableReader {
 public:
  static vtkSurveyFileReader* New();
  vtkTypeMacro(vtkSurveyFileReader, vtkSurveyTableReader);

  vtkSetStdStringFromCharMacro(Layer);
  vtkGetCharFromStdStringMacro(Layer);
  vtkSetStdStringFromCharMacro(Classes);
  vtkGetCharFromStdStringMacro(Classes);

 protected:
  vtkSurveyFileReader() = default;

  [[nodiscard]] bool JoinsFiles() const override { return true; }
  void CompleteRequest(simplex_splines::SurveyRequest& request) const override;

 private:
  std::string Layer;
  std::string Classes;
};

#endif
