#ifndef vtkEditSpline_h
#define vtkEditSpline_h

#include <vector>

#include "vtkSimplexSplinesAlgorithm.h"

/// Gives some control points of a model new values. The ports are Surface, Model, Changes and Control Net.
/// ServerManagerXML/EditSpline.xml describes the properties.
class VTKSIMPLEXSPLINESFILTERS_EXPORT vtkEditSpline : public vtkSimplexSplinesAlgorithm {
 public:
  static vtkEditSpline* New();
  vtkTypeMacro(vtkEditSpline, vtkSimplexSplinesAlgorithm);

  void AddControlPointId(int id);
  void RemoveAllControlPointIds();
  void AddNewValue(double value);
  void RemoveAllNewValues();
  vtkSetMacro(Resolution, int);
  vtkGetMacro(Resolution, int);

 protected:
  vtkEditSpline();

  void Run(simplex_splines::FilterRun& run) override;

 private:
  std::vector<int> ControlPointIds;
  std::vector<double> NewValues;
  int Resolution = 2;
};

#endif
