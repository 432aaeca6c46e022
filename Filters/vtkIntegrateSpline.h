#ifndef vtkIntegrateSpline_h
#define vtkIntegrateSpline_h

#include "vtkSimplexSplinesAlgorithm.h"

/// A table of the integrals and extremes of a model (input 0), within an optional region (input 1).
/// ServerManagerXML/IntegrateSpline.xml describes the properties.
class VTKSIMPLEXSPLINESFILTERS_EXPORT vtkIntegrateSpline : public vtkSimplexSplinesAlgorithm {
 public:
  static vtkIntegrateSpline* New();
  vtkTypeMacro(vtkIntegrateSpline, vtkSimplexSplinesAlgorithm);

  vtkSetMacro(Datum, double);
  vtkGetMacro(Datum, double);

 protected:
  vtkIntegrateSpline();

  void Run(simplex_splines::FilterRun& run) override;
  [[nodiscard]] bool ShowsModel() const override { return true; }
  [[nodiscard]] bool IsOptional(int port) const override { return port > 0; }
  int FillOutputPortInformation(int port, vtkInformation* info) override;

 private:
  double Datum = 0;
};

#endif
