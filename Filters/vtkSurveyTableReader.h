#ifndef vtkSurveyTableReader_h
#define vtkSurveyTableReader_h

#include <string>
#include <vector>

#include "vtkSimplexSplinesAlgorithm.h"

namespace simplex_splines {
struct SurveyRequest;
}

/// Reads a text table or an ESRI ASCII grid as points or polylines. Several files are the steps of a time
/// series. ServerManagerXML/SurveyReader.xml describes the properties.
class VTKSIMPLEXSPLINESFILTERS_EXPORT vtkSurveyTableReader : public vtkSimplexSplinesAlgorithm {
 public:
  static vtkSurveyTableReader* New();
  vtkTypeMacro(vtkSurveyTableReader, vtkSimplexSplinesAlgorithm);

  /// Turns down Tecplot's files, which share the extension .dat. Any other gets points or a message.
  static int CanReadFile(const char* name);

  void AddFileName(const char* name);
  void RemoveAllFileNames();
  void AddNoDataValue(double value);
  void RemoveAllNoDataValues();

  vtkSetStdStringFromCharMacro(XColumn);
  vtkGetCharFromStdStringMacro(XColumn);
  vtkSetStdStringFromCharMacro(YColumn);
  vtkGetCharFromStdStringMacro(YColumn);
  vtkSetStdStringFromCharMacro(ZColumn);
  vtkGetCharFromStdStringMacro(ZColumn);
  vtkSetStdStringFromCharMacro(ValueColumn);
  vtkGetCharFromStdStringMacro(ValueColumn);
  vtkSetStdStringFromCharMacro(LineColumn);
  vtkGetCharFromStdStringMacro(LineColumn);
  vtkSetStdStringFromCharMacro(CRS);
  vtkGetCharFromStdStringMacro(CRS);
  vtkSetStdStringFromCharMacro(TargetCRS);
  vtkGetCharFromStdStringMacro(TargetCRS);
  vtkSetClampMacro(Geometry, int, 0, 2);
  vtkGetMacro(Geometry, int);
  vtkSetClampMacro(Separator, int, 0, 5);
  vtkGetMacro(Separator, int);
  vtkSetClampMacro(DecimalMark, int, 0, 2);
  vtkGetMacro(DecimalMark, int);
  vtkSetClampMacro(SkipLines, int, 0, VTK_INT_MAX);
  vtkGetMacro(SkipLines, int);

 protected:
  vtkSurveyTableReader();

  void Run(simplex_splines::FilterRun& run) override;
  int RequestInformation(vtkInformation* request, vtkInformationVector** inputs,
                         vtkInformationVector* outputs) override;

  /// Whether several files are one survey, and not the steps of a time series.
  [[nodiscard]] virtual bool JoinsFiles() const { return false; }
  virtual void CompleteRequest(simplex_splines::SurveyRequest&) const {}

 private:
  std::vector<std::string> FileNames;
  std::vector<double> NoDataValues;
  std::string XColumn;
  std::string YColumn;
  std::string ZColumn;
  std::string ValueColumn;
  std::string LineColumn;
  std::string CRS;
  std::string TargetCRS;
  int Geometry = 0;
  int Separator = 0;
  int DecimalMark = 0;
  int SkipLines = 0;
};

#endif
