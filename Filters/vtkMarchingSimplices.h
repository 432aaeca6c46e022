#ifndef vtkMarchingSimplices_h
#define vtkMarchingSimplices_h

#include <string>
#include <vector>

#include "vtkSimplexSplinesAlgorithm.h"

/// Contours and isosurfaces of a model, of input array 0, or of an expression.
/// ServerManagerXML/MarchingSimplices.xml describes the properties.
class VTKSIMPLEXSPLINESFILTERS_EXPORT vtkMarchingSimplices : public vtkSimplexSplinesAlgorithm {
 public:
  static vtkMarchingSimplices* New();
  vtkTypeMacro(vtkMarchingSimplices, vtkSimplexSplinesAlgorithm);

  void SetNumberOfIsovalues(int count);
  void SetIsovalue(int place, double value);
  vtkSetClampMacro(Source, int, 0, 3);
  vtkGetMacro(Source, int);
  vtkSetStdStringFromCharMacro(Expression);
  vtkGetCharFromStdStringMacro(Expression);
  vtkSetClampMacro(Bound, int, 0, 4);
  vtkGetMacro(Bound, int);
  vtkSetMacro(ValueComponent, int);
  vtkGetMacro(ValueComponent, int);
  vtkSetMacro(Tolerance, double);
  vtkGetMacro(Tolerance, double);

 protected:
  vtkMarchingSimplices() = default;

  void Run(simplex_splines::FilterRun& run) override;
  [[nodiscard]] bool ShowsModel() const override { return true; }

 private:
  std::vector<double> Isovalues;
  int Source = 0;
  std::string Expression;
  int Bound = 0;
  int ValueComponent = 0;
  double Tolerance = 0;
};

#endif
