#ifndef vtkSimplexSplinesAlgorithm_h
#define vtkSimplexSplinesAlgorithm_h

#include <vtkDataObjectAlgorithm.h>

#include <string>

#include "vtkSimplexSplinesFiltersModule.h"

namespace simplex_splines {
class FilterRun;
}

/// The base of all filters, which keeps the rules of VTK's pipeline for them. It asks for all of each input,
/// follows the times of each, turns any exception into one error with empty outputs, handles aborts, and
/// passes on the coordinate system. All ranks come to the same outcome.
class VTKSIMPLEXSPLINESFILTERS_EXPORT vtkSimplexSplinesAlgorithm : public vtkDataObjectAlgorithm {
 public:
  vtkAbstractTypeMacro(vtkSimplexSplinesAlgorithm, vtkDataObjectAlgorithm);

  vtkSimplexSplinesAlgorithm(const vtkSimplexSplinesAlgorithm&) = delete;
  void operator=(const vtkSimplexSplinesAlgorithm&) = delete;

  /// Why the last run gave no result; empty if it gave one.
  vtkGetCharFromStdStringMacro(ErrorMessage);

  /// Errors of the last result, as text for the top of a panel. Empty if the result has no such figure.
  const char* GetExpectedError() { return ErrorText("CrossValidationError"); }
  const char* GetErrorInGaps() { return ErrorText("GapError"); }
  const char* GetLargestError() { return ErrorText("MaximumError"); }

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
  /// Whether the first input is a model, whose figures then describe the output too.
  [[nodiscard]] virtual bool ShowsModel() const { return false; }
  /// Whether the points of the output are the user's own, also where the filter works in a plane.
  [[nodiscard]] virtual bool KeepsPositions() const { return false; }

  int RequestInformation(vtkInformation* request, vtkInformationVector** inputs,
                         vtkInformationVector* outputs) override;
  int RequestUpdateExtent(vtkInformation* request, vtkInformationVector** inputs,
                          vtkInformationVector* outputs) override;
  int RequestData(vtkInformation* request, vtkInformationVector** inputs,
                  vtkInformationVector* outputs) override;
  int FillInputPortInformation(int port, vtkInformation* info) override;
  int FillOutputPortInformation(int port, vtkInformation* info) override;

 private:
  const char* ErrorText(const char* figure);
  void ForgetFinishedAbort(int askedPort);
  void RunOnAllRanks(vtkInformationVector** inputs, vtkInformationVector* outputs);

  std::string ErrorMessage;
  /// Holds what ErrorText returned last.
  std::string LastErrorText;
  /// The port that was asked for when the last run was aborted, or -1 if it was not.
  int AbortedPort = -1;
  vtkTimeStamp AbortTime;
};

#endif
