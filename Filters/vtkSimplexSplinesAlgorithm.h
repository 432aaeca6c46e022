#ifndef vtkSimplexSplinesAlgorithm_h
#define vtkSimplexSplinesAlgorithm_h

#include <vtkDataObjectAlgorithm.h>

#include "vtkSimplexSplinesFiltersModule.h"

namespace simplex_splines {
class FilterRun;
}

/// The base of all filters. It turns any exception into one error with empty outputs, and handles aborts.
class VTKSIMPLEXSPLINESFILTERS_EXPORT vtkSimplexSplinesAlgorithm : public vtkDataObjectAlgorithm {
 public:
  vtkAbstractTypeMacro(vtkSimplexSplinesAlgorithm, vtkDataObjectAlgorithm);

  vtkSimplexSplinesAlgorithm(const vtkSimplexSplinesAlgorithm&) = delete;
  void operator=(const vtkSimplexSplinesAlgorithm&) = delete;

 protected:
  vtkSimplexSplinesAlgorithm() = default;
  ~vtkSimplexSplinesAlgorithm() override = default;

  virtual void Run(simplex_splines::FilterRun& run) = 0;
  [[nodiscard]] virtual bool IsOptional(int /*inputPort*/) const { return false; }

  int RequestData(vtkInformation* request, vtkInformationVector** inputs,
                  vtkInformationVector* outputs) override;
  int RequestUpdateExtent(vtkInformation* request, vtkInformationVector** inputs,
                          vtkInformationVector* outputs) override;
  int FillInputPortInformation(int port, vtkInformation* info) override;
  int FillOutputPortInformation(int port, vtkInformation* info) override;
};

#endif
