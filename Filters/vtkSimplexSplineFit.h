#ifndef vtkSimplexSplineFit_h
#define vtkSimplexSplineFit_h

#include <memory>
#include <string>
#include <vector>

#include "vtkSimplexSplinesAlgorithm.h"

class vtkDataSet;

namespace simplex_splines {
class Ranks;
struct FitGeometry;
struct IntervalOptions;
struct Measurements;
}  // namespace simplex_splines

/// Fits a simplex spline to scattered points, with an optional domain, faults, creases, grid of covariates
/// and dips (inputs 1 to 5). Input array 0 holds the values, 1 the weights, 3 the gradients, 4 the groups and
/// 7 the directions of slopes. The ports are Surface, Model, Residuals and Control Net.
/// ServerManagerXML/SimplexSplineFit.xml describes the properties.
class VTKSIMPLEXSPLINESFILTERS_EXPORT vtkSimplexSplineFit : public vtkSimplexSplinesAlgorithm {
 public:
  static vtkSimplexSplineFit* New();
  vtkTypeMacro(vtkSimplexSplineFit, vtkSimplexSplinesAlgorithm);

  vtkSetClampMacro(ValueSource, int, 0, 2);
  vtkGetMacro(ValueSource, int);
  vtkSetMacro(Degree, int);
  vtkGetMacro(Degree, int);
  vtkSetClampMacro(Basis, int, 0, 1);
  vtkGetMacro(Basis, int);
  vtkSetClampMacro(DomainShape, int, 0, 2);
  vtkGetMacro(DomainShape, int);
  vtkSetMacro(DropStrayPoints, bool);
  vtkGetMacro(DropStrayPoints, bool);
  vtkSetMacro(FillHoles, bool);
  vtkGetMacro(FillHoles, bool);
  vtkSetClampMacro(Refinement, int, 0, 2);
  vtkGetMacro(Refinement, int);
  vtkSetMacro(Tolerance, double);
  vtkGetMacro(Tolerance, double);
  vtkSetClampMacro(ErrorNorm, int, 0, 1);
  vtkGetMacro(ErrorNorm, int);
  vtkSetMacro(CellSize, double);
  vtkGetMacro(CellSize, double);
  vtkSetClampMacro(StartingMesh, int, 0, 1);
  vtkGetMacro(StartingMesh, int);
  vtkSetMacro(MaximumCoefficients, int);
  vtkGetMacro(MaximumCoefficients, int);
  vtkSetClampMacro(Detail, int, 0, 1);
  vtkGetMacro(Detail, int);
  vtkSetClampMacro(SmoothingMode, int, 0, 1);
  vtkGetMacro(SmoothingMode, int);
  vtkSetMacro(Smoothing, double);
  vtkGetMacro(Smoothing, double);
  vtkSetMacro(Tension, double);
  vtkGetMacro(Tension, double);
  vtkSetMacro(Range, double);
  vtkGetMacro(Range, double);
  vtkSetMacro(Anisotropy, double);
  vtkGetMacro(Anisotropy, double);
  vtkSetMacro(AnisotropyAngle, double);
  vtkGetMacro(AnisotropyAngle, double);
  vtkSetMacro(Flattening, double);
  vtkGetMacro(Flattening, double);
  vtkSetMacro(AnisotropyDip, double);
  vtkGetMacro(AnisotropyDip, double);
  vtkSetMacro(AnisotropyDipDirection, double);
  vtkGetMacro(AnisotropyDipDirection, double);
  vtkSetMacro(Robust, bool);
  vtkGetMacro(Robust, bool);
  vtkSetMacro(UseLowerLimit, bool);
  vtkGetMacro(UseLowerLimit, bool);
  vtkSetMacro(LowerLimit, double);
  vtkGetMacro(LowerLimit, double);
  vtkSetMacro(UseUpperLimit, bool);
  vtkGetMacro(UseUpperLimit, bool);
  vtkSetMacro(UpperLimit, double);
  vtkGetMacro(UpperLimit, double);
  vtkSetMacro(UseBoundaryValue, bool);
  vtkGetMacro(UseBoundaryValue, bool);
  vtkSetClampMacro(BoundarySource, int, 0, 1);
  vtkGetMacro(BoundarySource, int);
  vtkSetMacro(BoundaryValue, double);
  vtkGetMacro(BoundaryValue, double);
  vtkSetMacro(KeepSign, bool);
  vtkGetMacro(KeepSign, bool);
  vtkSetMacro(ValueIsPosition, bool);
  vtkGetMacro(ValueIsPosition, bool);
  vtkSetMacro(ComputeErrors, bool);
  vtkGetMacro(ComputeErrors, bool);
  void AddCovariate(const char* name);
  void RemoveAllCovariates();
  void AddDipArray(const char* name);
  void RemoveAllDipArrays();
  vtkSetClampMacro(Polarity, int, 0, 3);
  vtkGetMacro(Polarity, int);
  vtkSetMacro(DipWeight, double);
  vtkGetMacro(DipWeight, double);
  /// Changing only this keeps the fit.
  void SetResolution(int resolution);
  vtkGetMacro(Resolution, int);
  vtkSetClampMacro(Dimension, int, 0, 3);
  vtkGetMacro(Dimension, int);
  vtkSetClampMacro(AxisScaling, int, 0, 2);
  vtkGetMacro(AxisScaling, int);
  vtkSetVector3Macro(AxisScale, double);
  vtkGetVector3Macro(AxisScale, double);

 protected:
  vtkSimplexSplineFit();
  ~vtkSimplexSplineFit() override;

  void Run(simplex_splines::FilterRun& run) override;
  [[nodiscard]] bool IsOptional(int port) const override { return port > 0; }

  [[nodiscard]] virtual bool WantsBounds() const { return false; }
  virtual void DescribeIntervals(const simplex_splines::Measurements&, int /*dimension*/,
                                 simplex_splines::FilterRun&, simplex_splines::IntervalOptions&) {}

 private:
  [[nodiscard]] simplex_splines::Measurements Measure(vtkDataSet& points, simplex_splines::Ranks& ranks,
                                                      simplex_splines::FilterRun& run);
  void Fit(vtkDataSet& points, simplex_splines::FitGeometry geometry, simplex_splines::Ranks& ranks,
           simplex_splines::FilterRun& run);

  struct LastFit;
  std::unique_ptr<LastFit> Last;
  int ValueSource = 0;
  int Degree = 2;
  int Basis = 0;
  int DomainShape = 0;
  bool DropStrayPoints = true;
  bool FillHoles = false;
  int Refinement = 0;
  double Tolerance = 0;
  int ErrorNorm = 0;
  double CellSize = 0;
  int StartingMesh = 0;
  int MaximumCoefficients = 0;
  int Detail = 0;
  int SmoothingMode = 0;
  double Smoothing = 0.1;
  double Tension = 0;
  double Range = 0;
  double Anisotropy = 1;
  double AnisotropyAngle = 0;
  double Flattening = 1;
  double AnisotropyDip = 0;
  double AnisotropyDipDirection = 0;
  bool Robust = false;
  bool UseLowerLimit = false;
  double LowerLimit = 0;
  bool UseUpperLimit = false;
  double UpperLimit = 0;
  bool UseBoundaryValue = false;
  int BoundarySource = 0;
  double BoundaryValue = 0;
  bool KeepSign = true;
  bool ValueIsPosition = false;
  bool ComputeErrors = true;
  std::vector<std::string> Covariates;
  std::vector<std::string> DipArrays;
  int Polarity = 0;
  double DipWeight = 1;
  int Resolution = 2;
  int Dimension = 0;
  int AxisScaling = 0;
  double AxisScale[3] = {1, 1, 1};
};

#endif
