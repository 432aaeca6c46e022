#ifndef vtkConstrainedTIN_h
#define vtkConstrainedTIN_h

#include "vtkSimplexSplinesAlgorithm.h"

/// A triangulated irregular network (port 0) and its constraints (port 1), from points (input 0), optional
/// breaklines (input 1) and an optional boundary (input 2).
/// ServerManagerXML/ConstrainedTIN.xml describes the properties.
class VTKSIMPLEXSPLINESFILTERS_EXPORT vtkConstrainedTIN : public vtkSimplexSplinesAlgorithm {
 public:
  static vtkConstrainedTIN* New();
  vtkTypeMacro(vtkConstrainedTIN, vtkSimplexSplinesAlgorithm);

  vtkSetClampMacro(ValueSource, int, 0, 2);
  vtkGetMacro(ValueSource, int);
  vtkSetClampMacro(Selection, int, 0, 1);
  vtkGetMacro(Selection, int);
  vtkSetMacro(Tolerance, double);
  vtkGetMacro(Tolerance, double);
  vtkSetMacro(NoiseFilter, bool);
  vtkGetMacro(NoiseFilter, bool);
  vtkSetMacro(MinimumAngle, double);
  vtkGetMacro(MinimumAngle, double);
  vtkSetClampMacro(BreaklineHeights, int, 0, 2);
  vtkGetMacro(BreaklineHeights, int);
  vtkSetClampMacro(BoundaryHeights, int, 0, 2);
  vtkGetMacro(BoundaryHeights, int);
  vtkSetClampMacro(Dimension, int, 0, 3);
  vtkGetMacro(Dimension, int);
  vtkSetClampMacro(ProjectionPlane, int, 0, 2);
  vtkGetMacro(ProjectionPlane, int);
  vtkSetClampMacro(AxisScaling, int, 0, 2);
  vtkGetMacro(AxisScaling, int);
  vtkSetVector3Macro(AxisScale, double);
  vtkGetVector3Macro(AxisScale, double);

 protected:
  vtkConstrainedTIN();

  void Run(simplex_splines::FilterRun& run) override;
  [[nodiscard]] bool IsOptional(int port) const override { return port > 0; }

 private:
  int ValueSource = 0;
  int Selection = 0;
  double Tolerance = 0;
  bool NoiseFilter = false;
  double MinimumAngle = 0;
  int BreaklineHeights = 0;
  int BoundaryHeights = 0;
  int Dimension = 0;
  int ProjectionPlane = 0;
  int AxisScaling = 0;
  double AxisScale[3] = {1, 1, 1};
};

#endif
