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

  /// Chooses input array 0. The panels and state files hold "None" for that index, which ParaView 6 no longer
  /// reads as a number.
  void SetValuesArray(const char* /*index*/, int port, int connection, int association, const char* name) {
    SetInputArrayToProcess(0, port, connection, association, name);
  }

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
