#ifndef vtkAssignCRS_h
#define vtkAssignCRS_h

#include <string>

#include "vtkSimplexSplinesAlgorithm.h"

/// Gives any data a coordinate system, and may transform them to another. ServerManagerXML/AssignCRS.xml
/// describes the properties.
class VTKSIMPLEXSPLINESFILTERS_EXPORT vtkAssignCRS : public vtkSimplexSplinesAlgorithm {
 public:
  static vtkAssignCRS* New();
  vtkTypeMacro(vtkAssignCRS, vtkSimplexSplinesAlgorithm);

  vtkSetStdStringFromCharMacro(CRS);
  vtkGetCharFromStdStringMacro(CRS);
  vtkSetStdStringFromCharMacro(TargetCRS);
  vtkGetCharFromStdStringMacro(TargetCRS);

 protected:
  vtkAssignCRS() = default;

  void Run(simplex_splines::FilterRun& run) override;
  int RequestDataObject(vtkInformation* request, vtkInformationVector** inputs,
                        vtkInformationVector* outputs) override;
  int RequestInformation(vtkInformation* request, vtkInformationVector** inputs,
                         vtkInformationVector* outputs) override;
  int RequestUpdateExtent(vtkInformation* request, vtkInformationVector** inputs,
                          vtkInformationVector* outputs) override;
  int FillOutputPortInformation(int port, vtkInformation* info) override;

 private:
  std::string CRS;
  std::string TargetCRS;
};

#endif
