#ifndef vtkIntervalSplineFit_h
#define vtkIntervalSplineFit_h

#include "vtkSimplexSplineFit.h"

/// A fit with a lower and an upper bound. Input array 2 holds the uncertainties of the values, and 20
/// those of the positions; the numbers between are left to the base class.
/// ServerManagerXML/IntervalSplineFit.xml describes the properties.
class VTKSIMPLEXSPLINESFILTERS_EXPORT vtkIntervalSplineFit : public vtkSimplexSplineFit {
 public:
  static vtkIntervalSplineFit* New();
  vtkTypeMacro(vtkIntervalSplineFit, vtkSimplexSplineFit);

  vtkSetMacro(Uncertainty, double);
  vtkGetMacro(Uncertainty, double);
  vtkSetVector3Macro(PositionUncertainty, double);
  vtkGetVector3Macro(PositionUncertainty, double);
  vtkSetMacro(Coverage, double);
  vtkGetMacro(Coverage, double);

 protected:
  vtkIntervalSplineFit() = default;

  [[nodiscard]] bool WantsBounds() const override { return true; }
  void DescribeIntervals(const simplex_splines::Measurements& measurements, int dimension,
                         simplex_splines::FilterRun& run, simplex_splines::IntervalOptions& options) override;

 private:
  double Uncertainty = 0;
  double PositionUncertainty[3] = {0, 0, 0};
  double Coverage = 1;
};

#endif
