#ifndef vtkSimplexSplinesReader_h
#define vtkSimplexSplinesReader_h

#include <string>
#include <vector>

#include "vtkSimplexSplinesAlgorithm.h"

namespace simplex_splines {
struct SurveyRequest;
}

/// The base of the readers. It holds what they all ask about a table: its format, the columns of its
/// positions and its value, and its coordinate system.
class VTKSIMPLEXSPLINESFILTERS_EXPORT vtkSimplexSplinesReader : public vtkSimplexSplinesAlgorithm {
 public:
  vtkAbstractTypeMacro(vtkSimplexSplinesReader, vtkSimplexSplinesAlgorithm);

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
  vtkSetStdStringFromCharMacro(CRS);
  vtkGetCharFromStdStringMacro(CRS);
  vtkSetStdStringFromCharMacro(TargetCRS);
  vtkGetCharFromStdStringMacro(TargetCRS);
  vtkSetClampMacro(Separator, int, 0, 5);
  vtkGetMacro(Separator, int);
  vtkSetClampMacro(DecimalMark, int, 0, 2);
  vtkGetMacro(DecimalMark, int);
  vtkSetClampMacro(SkipLines, int, 0, VTK_INT_MAX);
  vtkGetMacro(SkipLines, int);

 protected:
  vtkSimplexSplinesReader();

  /// The properties of this class.
  [[nodiscard]] simplex_splines::SurveyRequest TableRequest() const;

 private:
  std::vector<double> NoDataValues;
  std::string XColumn;
  std::string YColumn;
  std::string ZColumn;
  std::string ValueColumn;
  std::string CRS;
  std::string TargetCRS;
  int Separator = 0;
  int DecimalMark = 0;
  int SkipLines = 0;
};

#endif
