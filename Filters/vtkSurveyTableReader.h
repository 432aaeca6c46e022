#ifndef vtkSurveyTableReader_h
#define vtkSurveyTableReader_h

#include <string>
#include <vector>

#include "vtkSimplexSplinesReader.h"

/// Reads a text table or an ESRI ASCII grid as points or polylines. Several files are the steps of a time
/// series. ServerManagerXML/SurveyReader.xml describes the properties.
class VTKSIMPLEXSPLINESFILTERS_EXPORT vtkSurveyTableReader : public vtkSimplexSplinesReader {
 public:
  static vtkSurveyTableReader* New();
  vtkTypeMacro(vtkSurveyTableReader, vtkSimplexSplinesReader);

  /// Turns down Tecplot's files, which share the extension .dat. Any other gets points or a message.
  static int CanReadFile(const char* name);

  void AddFileName(const char* name);
  void RemoveAllFileNames();

  vtkSetStdStringFromCharMacro(LineColumn);
  vtkGetCharFromStdStringMacro(LineColumn);
  vtkSetClampMacro(Geometry, int, 0, 2);
  vtkGetMacro(Geometry, int);

 protected:
  vtkSurveyTableReader() = default;

  void Run(simplex_splines::FilterRun& run) override;
  int RequestInformation(vtkInformation* request, vtkInformationVector** inputs,
                         vtkInformationVector* outputs) override;

  /// Whether several files are one survey, and not the steps of a time series.
  [[nodiscard]] virtual bool JoinsFiles() const { return false; }
  virtual void CompleteRequest(simplex_splines::SurveyRequest&) const {}

 private:
  std::vector<std::string> FileNames;
  std::string LineColumn;
  int Geometry = 0;
};

#endif
