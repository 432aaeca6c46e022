#ifndef vtkERBSBlend_h
#define vtkERBSBlend_h

#include "vtkSimplexSplinesAlgorithm.h"

/// A smooth surface through the vertices of a TIN, which carries its model.
/// ServerManagerXML/ERBSBlend.xml describes the properties.
class VTKSIMPLEXSPLINESFILTERS_EXPORT vtkERBSBlend : public vtkSimplexSplinesAlgorithm {
 public:
  static vtkERBSBlend* New();
  vtkTypeMacro(vtkERBSBlend, vtkSimplexSplinesAlgorithm);

  vtkSetClampMacro(ValueSource, int, 0, 2);
  vtkGetMacro(ValueSource, int);
  vtkSetClampMacro(Blending, int, 0, 2);
  vtkGetMacro(Blending, int);
  vtkSetClampMacro(LocalPatches, int, 0, 1);
  vtkGetMacro(LocalPatches, int);
  vtkSetMacro(Resolution, int);
  vtkGetMacro(Resolution, int);
  vtkSetClampMacro(AxisScaling, int, 0, 2);
  vtkGetMacro(AxisScaling, int);
  vtkSetVector3Macro(AxisScale, double);
  vtkGetVector3Macro(AxisScale, double);

 protected:
  vtkERBSBlend() = default;

  void Run(simplex_splines::FilterRun& run) override;

 private:
  int ValueSource = 0;
  int Blending = 0;
  int LocalPatches = 0;
  int Resolution = 0;
  int AxisScaling = 0;
  double AxisScale[3] = {1, 1, 1};
};

#endif
