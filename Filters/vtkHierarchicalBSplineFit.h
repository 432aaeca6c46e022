#ifndef vtkHierarchicalBSplineFit_h
#define vtkHierarchicalBSplineFit_h

#include "vtkSimplexSplinesAlgorithm.h"

/// Fits a bicubic hierarchical B-spline to an open triangle mesh, or to values over x and y (input array 0).
/// The ports are Surface, Model, Residuals and Control Net. ServerManagerXML/HierarchicalBSplineFit.xml
/// describes the properties.
class VTKSIMPLEXSPLINESFILTERS_EXPORT vtkHierarchicalBSplineFit : public vtkSimplexSplinesAlgorithm {
 public:
  static vtkHierarchicalBSplineFit* New();
  vtkTypeMacro(vtkHierarchicalBSplineFit, vtkSimplexSplinesAlgorithm);

  vtkSetClampMacro(Mode, int, 0, 1);
  vtkGetMacro(Mode, int);
  vtkSetMacro(Tolerance, double);
  vtkGetMacro(Tolerance, double);
  vtkSetClampMacro(Fairness, int, 0, 1);
  vtkGetMacro(Fairness, int);
  vtkSetMacro(Smoothing, double);
  vtkGetMacro(Smoothing, double);
  vtkSetClampMacro(Refinement, int, 0, 1);
  vtkGetMacro(Refinement, int);
  vtkSetMacro(MaximumCoefficients, int);
  vtkGetMacro(MaximumCoefficients, int);
  vtkSetClampMacro(ValueSource, int, 0, 3);
  vtkGetMacro(ValueSource, int);
  vtkSetClampMacro(Parameterization, int, 0, 3);
  vtkGetMacro(Parameterization, int);
  vtkSetMacro(ParameterCorrection, bool);
  vtkGetMacro(ParameterCorrection, bool);
  vtkSetClampMacro(DomainShape, int, 0, 2);
  vtkGetMacro(DomainShape, int);
  vtkSetMacro(FillHoles, bool);
  vtkGetMacro(FillHoles, bool);
  vtkSetMacro(DropStrayPoints, bool);
  vtkGetMacro(DropStrayPoints, bool);
  vtkSetClampMacro(AxisScaling, int, 0, 2);
  vtkGetMacro(AxisScaling, int);
  vtkSetVector3Macro(AxisScale, double);
  vtkGetVector3Macro(AxisScale, double);
  vtkSetMacro(Resolution, int);
  vtkGetMacro(Resolution, int);

 protected:
  vtkHierarchicalBSplineFit();

  void Run(simplex_splines::FilterRun& run) override;

 private:
  int Mode = 0;
  double Tolerance = 0;
  int Fairness = 0;
  double Smoothing = 0.05;
  int Refinement = 0;
  int MaximumCoefficients = 250000;
  int ValueSource = 0;
  int Parameterization = 0;
  bool ParameterCorrection = true;
  int DomainShape = 0;
  bool FillHoles = false;
  bool DropStrayPoints = true;
  int AxisScaling = 0;
  double AxisScale[3] = {1, 1, 1};
  int Resolution = 2;
};

#endif
