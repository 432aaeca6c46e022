#ifndef vtkAlphaShapeDomain_h
#define vtkAlphaShapeDomain_h

#include "vtkSimplexSplinesAlgorithm.h"

/// The region that scattered points fill (port 0) and its boundary (port 1).
/// ServerManagerXML/AlphaShapeDomain.xml describes the properties.
class VTKSIMPLEXSPLINESFILTERS_EXPORT vtkAlphaShapeDomain : public vtkSimplexSplinesAlgorithm {
 public:
  static vtkAlphaShapeDomain* New();
  vtkTypeMacro(vtkAlphaShapeDomain, vtkSimplexSplinesAlgorithm);

  vtkSetClampMacro(RadiusMode, int, 0, 1);
  vtkGetMacro(RadiusMode, int);
  vtkSetMacro(Radius, double);
  vtkGetMacro(Radius, double);
  vtkSetClampMacro(Criterion, int, 0, 1);
  vtkGetMacro(Criterion, int);
  vtkSetMacro(SimplifyTolerance, double);
  vtkGetMacro(SimplifyTolerance, double);
  vtkSetMacro(DropStrayPoints, bool);
  vtkGetMacro(DropStrayPoints, bool);
  vtkSetMacro(FillHoles, bool);
  vtkGetMacro(FillHoles, bool);
  vtkSetClampMacro(Dimension, int, 0, 3);
  vtkGetMacro(Dimension, int);
  vtkSetClampMacro(AxisScaling, int, 0, 2);
  vtkGetMacro(AxisScaling, int);
  vtkSetVector3Macro(AxisScale, double);
  vtkGetVector3Macro(AxisScale, double);

 protected:
  vtkAlphaShapeDomain();

  void Run(simplex_splines::FilterRun& run) override;

 private:
  int RadiusMode = 0;
  double Radius = 1;
  int Criterion = 0;
  double SimplifyTolerance = 0;
  bool DropStrayPoints = true;
  bool FillHoles = false;
  int Dimension = 0;
  int AxisScaling = 0;
  double AxisScale[3] = {1, 1, 1};
};

#endif
