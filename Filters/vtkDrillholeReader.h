#ifndef vtkDrillholeReader_h
#define vtkDrillholeReader_h

#include <string>

#include "vtkSimplexSplinesReader.h"

/// Reads collar, survey and interval tables as samples along drill holes, and as the holes' traces.
/// ServerManagerXML/DrillholeReader.xml describes the properties.
class VTKSIMPLEXSPLINESFILTERS_EXPORT vtkDrillholeReader : public vtkSimplexSplinesReader {
 public:
  static vtkDrillholeReader* New();
  vtkTypeMacro(vtkDrillholeReader, vtkSimplexSplinesReader);

  /// Takes only a table that names a hole, x and y, so that ParaView does not offer this reader for others.
  static int CanReadFile(const char* name);

  vtkSetStdStringFromCharMacro(FileName);
  vtkGetCharFromStdStringMacro(FileName);
  vtkSetStdStringFromCharMacro(SurveyFileName);
  vtkGetCharFromStdStringMacro(SurveyFileName);
  vtkSetStdStringFromCharMacro(IntervalFileName);
  vtkGetCharFromStdStringMacro(IntervalFileName);
  vtkSetStdStringFromCharMacro(HoleColumn);
  vtkGetCharFromStdStringMacro(HoleColumn);
  vtkSetStdStringFromCharMacro(TotalDepthColumn);
  vtkGetCharFromStdStringMacro(TotalDepthColumn);
  vtkSetStdStringFromCharMacro(CollarAzimuthColumn);
  vtkGetCharFromStdStringMacro(CollarAzimuthColumn);
  vtkSetStdStringFromCharMacro(CollarDipColumn);
  vtkGetCharFromStdStringMacro(CollarDipColumn);
  vtkSetStdStringFromCharMacro(SurveyHoleColumn);
  vtkGetCharFromStdStringMacro(SurveyHoleColumn);
  vtkSetStdStringFromCharMacro(DepthColumn);
  vtkGetCharFromStdStringMacro(DepthColumn);
  vtkSetStdStringFromCharMacro(AzimuthColumn);
  vtkGetCharFromStdStringMacro(AzimuthColumn);
  vtkSetStdStringFromCharMacro(DipColumn);
  vtkGetCharFromStdStringMacro(DipColumn);
  vtkSetStdStringFromCharMacro(IntervalHoleColumn);
  vtkGetCharFromStdStringMacro(IntervalHoleColumn);
  vtkSetStdStringFromCharMacro(FromColumn);
  vtkGetCharFromStdStringMacro(FromColumn);
  vtkSetStdStringFromCharMacro(ToColumn);
  vtkGetCharFromStdStringMacro(ToColumn);
  vtkSetClampMacro(DipConvention, int, 0, 3);
  vtkGetMacro(DipConvention, int);
  vtkSetClampMacro(BelowDetection, int, 0, 3);
  vtkGetMacro(BelowDetection, int);
  vtkSetMacro(CompositeLength, double);
  vtkGetMacro(CompositeLength, double);
  vtkSetMacro(MinimumCoverage, double);
  vtkGetMacro(MinimumCoverage, double);
  vtkSetMacro(DepthScale, double);
  vtkGetMacro(DepthScale, double);

 protected:
  vtkDrillholeReader();

  void Run(simplex_splines::FilterRun& run) override;
  int RequestInformation(vtkInformation* request, vtkInformationVector** inputs,
                         vtkInformationVector* outputs) override;
  int RequestData(vtkInformation* request, vtkInformationVector** inputs,
                  vtkInformationVector* outputs) override;

 private:
  std::string FileName;
  std::string SurveyFileName;
  std::string IntervalFileName;
  std::string HoleColumn;
  std::string TotalDepthColumn;
  std::string CollarAzimuthColumn;
  std::string CollarDipColumn;
  std::string SurveyHoleColumn;
  std::string DepthColumn;
  std::string AzimuthColumn;
  std::string DipColumn;
  std::string IntervalHoleColumn;
  std::string FromColumn;
  std::string ToColumn;
  int DipConvention = 0;
  int BelowDetection = 0;
  double CompositeLength = 0;
  double MinimumCoverage = 0;
  double DepthScale = 1;
  int AskedPiece = 0;
};

#endif
