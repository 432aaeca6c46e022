#ifndef vtkSplineIGESWriter_h
#define vtkSplineIGESWriter_h

#include "vtkSimplexSplinesWriter.h"

/// Writes a model of vtkHierarchicalBSplineFit as exact B-spline surfaces in an IGES file.
/// ServerManagerXML/SplineIGESWriter.xml describes the properties.
class VTKSIMPLEXSPLINESFILTERS_EXPORT vtkSplineIGESWriter : public vtkSimplexSplinesWriter {
 public:
  static vtkSplineIGESWriter* New();
  vtkTypeMacro(vtkSplineIGESWriter, vtkSimplexSplinesWriter);

  vtkSetClampMacro(Layout, int, 0, 1);
  vtkGetMacro(Layout, int);
  vtkSetClampMacro(Unit, int, 0, 4);
  vtkGetMacro(Unit, int);

 protected:
  vtkSplineIGESWriter() = default;

  void Run(simplex_splines::FilterRun& run) override;
  int RequestUpdateExtent(vtkInformation* request, vtkInformationVector** inputs,
                          vtkInformationVector* outputs) override;

 private:
  int Layout = 0;
  int Unit = 0;
};

#endif
