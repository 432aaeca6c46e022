#ifndef vtkEvaluateSpline_h
#define vtkEvaluateSpline_h

#include "vtkSimplexSplinesAlgorithm.h"

/// Evaluates a model (input 0) at the points of any data (input 1), whose structure the output keeps.
/// ServerManagerXML/EvaluateSpline.xml describes the properties.
class VTKSIMPLEXSPLINESFILTERS_EXPORT vtkEvaluateSpline : public vtkSimplexSplinesAlgorithm {
 public:
  static vtkEvaluateSpline* New();
  vtkTypeMacro(vtkEvaluateSpline, vtkSimplexSplinesAlgorithm);

  vtkSetClampMacro(Outside, int, 0, 1);
  vtkGetMacro(Outside, int);
  vtkSetMacro(ComputeGradient, bool);
  vtkGetMacro(ComputeGradient, bool);
  vtkSetMacro(ComputeHessian, bool);
  vtkGetMacro(ComputeHessian, bool);
  vtkSetMacro(ComputeExceedance, bool);
  vtkGetMacro(ComputeExceedance, bool);
  vtkSetMacro(Threshold, double);
  vtkGetMacro(Threshold, double);

 protected:
  vtkEvaluateSpline();

  void Run(simplex_splines::FilterRun& run) override;
  [[nodiscard]] bool KeepsPositions() const override { return true; }
  int RequestDataObject(vtkInformation* request, vtkInformationVector** inputs,
                        vtkInformationVector* outputs) override;
  int RequestInformation(vtkInformation* request, vtkInformationVector** inputs,
                         vtkInformationVector* outputs) override;
  int RequestUpdateExtent(vtkInformation* request, vtkInformationVector** inputs,
                          vtkInformationVector* outputs) override;
  int FillOutputPortInformation(int port, vtkInformation* info) override;

 private:
  int Outside = 0;
  bool ComputeGradient = false;
  bool ComputeHessian = false;
  bool ComputeExceedance = false;
  double Threshold = 0;
};

#endif
