#ifndef vtkSplineToGrid_h
#define vtkSplineToGrid_h

#include <vtkCommand.h>
#include <vtkSmartPointer.h>

#include <string>

#include "vtkSimplexSplinesAlgorithm.h"

/// Samples a model (input 0) on a regular grid over the bounds of its domain. Input 1 gives any covariates.
/// ServerManagerXML/SplineToGrid.xml describes the properties.
class VTKSIMPLEXSPLINESFILTERS_EXPORT vtkSplineToGrid : public vtkSimplexSplinesAlgorithm {
 public:
  static vtkSplineToGrid* New();
  vtkTypeMacro(vtkSplineToGrid, vtkSimplexSplinesAlgorithm);

  vtkSetVector3Macro(SampleDimensions, int);
  vtkGetVector3Macro(SampleDimensions, int);
  vtkSetVector3Macro(Spacing, double);
  vtkGetVector3Macro(Spacing, double);
  vtkSetMacro(AlignCells, bool);
  vtkGetMacro(AlignCells, bool);
  vtkSetStdStringFromCharMacro(LikeFile);
  vtkGetCharFromStdStringMacro(LikeFile);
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

  int ComputePipelineMTime(vtkInformation* request, vtkInformationVector** inputs,
                           vtkInformationVector* outputs, int port, vtkMTimeType* time) override;

 protected:
  vtkSplineToGrid();

  void Run(simplex_splines::FilterRun& run) override;
  [[nodiscard]] bool IsOptional(int port) const override { return port > 0; }
  [[nodiscard]] bool ShowsModel() const override { return true; }
  int RequestInformation(vtkInformation* request, vtkInformationVector** inputs,
                         vtkInformationVector* outputs) override;
  int RequestUpdateExtent(vtkInformation* request, vtkInformationVector** inputs,
                          vtkInformationVector* outputs) override;
  int RequestData(vtkInformation* request, vtkInformationVector** inputs,
                  vtkInformationVector* outputs) override;
  int FillOutputPortInformation(int port, vtkInformation* info) override;

 private:
  int SampleDimensions[3] = {200, 200, 50};
  double Spacing[3] = {0, 0, 0};
  bool AlignCells = false;
  std::string LikeFile;
  int Outside = 0;
  bool ComputeGradient = false;
  bool ComputeHessian = false;
  bool ComputeExceedance = false;
  double Threshold = 0;
  bool WasInputAborted = false;
  vtkSmartPointer<vtkCommand> Watch;  ///< a ConsumerWatch
};

#endif
