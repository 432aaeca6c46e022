#ifndef vtkEditSpline_h
#define vtkEditSpline_h

#include <vector>

#include "vtkSimplexSplinesAlgorithm.h"

/// Gives some control points of a model new values, from lists or by a drag. The ports are Surface, Model,
/// Changes and Control Net. ServerManagerXML/EditSpline.xml describes the properties.
class VTKSIMPLEXSPLINESFILTERS_EXPORT vtkEditSpline : public vtkSimplexSplinesAlgorithm {
 public:
  static vtkEditSpline* New();
  vtkTypeMacro(vtkEditSpline, vtkSimplexSplinesAlgorithm);

  void AddControlPointId(int id);
  void RemoveAllControlPointIds();
  void AddNewValue(double value);
  void RemoveAllNewValues();
  vtkSetVector3Macro(DragFrom, double);
  vtkGetVector3Macro(DragFrom, double);
  vtkSetVector3Macro(DragTo, double);
  vtkGetVector3Macro(DragTo, double);
  vtkSetMacro(DragRadius, double);
  vtkGetMacro(DragRadius, double);
  vtkSetMacro(DragScale, double);
  vtkGetMacro(DragScale, double);
  vtkSetMacro(DragComponent, int);
  vtkGetMacro(DragComponent, int);
  vtkSetMacro(Resolution, int);
  vtkGetMacro(Resolution, int);

 protected:
  vtkEditSpline();

  void Run(simplex_splines::FilterRun& run) override;

 private:
  std::vector<int> ControlPointIds;
  std::vector<double> NewValues;
  double DragFrom[3] = {0, 0, 0};
  double DragTo[3] = {0, 0, 0};
  double DragRadius = 0;
  double DragScale = 0;
  int DragComponent = 0;
  int Resolution = 2;
};

#endif
