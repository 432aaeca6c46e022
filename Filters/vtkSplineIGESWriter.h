#ifndef vtkSplineIGESWriter_h
#define vtkSplineIGESWriter_h

#include <string>

#include "vtkSimplexSplinesAlgorithm.h"

/// Writes a model of vtkHierarchicalBSplineFit as exact B-spline surfaces in an IGES file.
/// ServerManagerXML/SplineIGESWriter.xml describes the properties.
class VTKSIMPLEXSPLINESFILTERS_EXPORT vtkSplineIGESWriter : public vtkSimplexSplinesAlgorithm {
 public:
  static vtkSplineIGESWriter* New();
  vtkTypeMacro(vtkSplineIGESWriter, vtkSimplexSplinesAlgorithm);

  vtkSetStdStringFromCharMacro(FileName);
  vtkGetCharFromStdStringMacro(FileName);
  vtkSetClampMacro(Layout, int, 0, 1);
  vtkGetMacro(Layout, int);
  vtkSetClampMacro(Unit, int, 0, 4);
  vtkGetMacro(Unit, int);

  /// Returns 1 on success.
  int Write();

 protected:
  vtkSplineIGESWriter();

  void Run(simplex_splines::FilterRun& run) override;
  int RequestUpdateExtent(vtkInformation* request, vtkInformationVector** inputs,
                          vtkInformationVector* outputs) override;

 private:
  std::string FileName;
  int Layout = 0;
  int Unit = 0;
};

#endif
