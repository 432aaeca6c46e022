#ifndef vtkSimplexSplineFit_h
#define vtkSimplexSplineFit_h

#include "vtkSimplexSplinesAlgorithm.h"

namespace simplex_splines {
struct IntervalOptions;
struct Measurements;
}  // namespace simplex_splines

/// Fits a simplex spline to scattered points, within an optional domain (input 1). Input array 0 holds the
/// values and array 1 the weights. The ports are Surface, Model, Residuals and Control Net.
/// ServerManagerXML/SimplexSplineFit.xml describes the properties.
class VTKSIMPLEXSPLINESFILTERS_EXPORT vtkSimplexSplineFit : public vtkSimplexSplinesAlgorithm {
 public:
  static vtkSimplexSplineFit* New();
  vtkTypeMacro(vtkSimplexSplineFit, vtkSimplexSplinesAlgorithm);

  vtkSetClampMacro(ValueSource, int, 0, 2);
  vtkGetMacro(ValueSource, int);
  vtkSetMacro(Degree, int);
  vtkGetMacro(Degree, int);
  vtkSetClampMacro(Basis, int, 0, 0);
  vtkGetMacro(Basis, int);
  vtkSetClampMacro(DomainShape, int, 0, 2);
  vtkGetMacro(DomainShape, int);
  vtkSetClampMacro(Refinement, int, 0, 2);
  vtkGetMacro(Refinement, int);
  vtkSetMacro(Tolerance, double);
  vtkGetMacro(Tolerance, double);
  vtkSetClampMacro(ErrorNorm, int, 0, 1);
  vtkGetMacro(ErrorNorm, int);
  vtkSetMacro(CellSize, double);
  vtkGetMacro(CellSize, double);
  vtkSetMacro(MaximumCoefficients, int);
  vtkGetMacro(MaximumCoefficients, int);
  vtkSetClampMacro(SmoothingMode, int, 0, 1);
  vtkGetMacro(SmoothingMode, int);
  vtkSetMacro(Smoothing, double);
  vtkGetMacro(Smoothing, double);
  vtkSetMacro(Tension, double);
  vtkGetMacro(Tension, double);
  vtkSetMacro(Resolution, int);
  vtkGetMacro(Resolution, int);
  vtkSetClampMacro(Dimension, int, 0, 3);
  vtkGetMacro(Dimension, int);
  vtkSetClampMacro(AxisScaling, int, 0, 2);
  vtkGetMacro(AxisScaling, int);
  vtkSetVector3Macro(AxisScale, double);
  vtkGetVector3Macro(AxisScale, double);

 protected:
  vtkSimplexSplineFit();

  void Run(simplex_splines::FilterRun& run) override;
  int FillInputPortInformation(int port, vtkInformation* info) override;

  /// Returns whether bounds are wanted, and if so fills in their options.
  virtual bool DescribeIntervals(const simplex_splines::Measurements&, simplex_splines::IntervalOptions&) {
    return false;
  }

 private:
  int ValueSource = 0;
  int Degree = 2;
  int Basis = 0;
  int DomainShape = 0;
  int Refinement = 0;
  double Tolerance = 0;
  int ErrorNorm = 0;
  double CellSize = 0;
  int MaximumCoefficients = 250000;
  int SmoothingMode = 0;
  double Smoothing = 0.1;
  double Tension = 0;
  int Resolution = 2;
  int Dimension = 0;
  int AxisScaling = 0;
  double AxisScale[3] = {1, 1, 1};
};

#endif
