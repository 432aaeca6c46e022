#ifndef vtkSurveyTableReader_h
#define vtkSurveyTableReader_h

#include <string>
#include <vector>

#include "vtkSimplexSplinesAlgorithm.h"

/// Reads a text table or an ESRI ASCII grid as points or polylines. Several files are the steps of a time
/// series. ServerManagerXML/SurveyTableReader.xml describes the properties.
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

 private:
  std::vector<std::string> FileNames;
  std::vector<double> NoDataValues;
  std::string XColumn;
  std::string YColumn;
  std::string ZColumn;
  std::string ValueColumn;
  std::string LineColumn;
  int Geometry = 0;
  int Separator = 0;
  int DecimalMark = 0;
  int SkipLines = 0;
};

#endif
