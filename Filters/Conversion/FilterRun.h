#pragma once

#include <vtkDataObject.h>
#include <vtkInformationVector.h>

#include <string>
#include <vector>

#include "Conversion/Georeference/Georeference.h"
#include "Support/Error.h"
#include "Support/Progress.h"
#include "Support/Ranks.h"

namespace simplex_splines {

/// One execution of a filter.
class FilterRun {
 public:
  FilterRun(vtkInformationVector** inputs, vtkInformationVector* outputs, Progress progress, Ranks& ranks)
      : inputs_(inputs), outputs_(outputs), progress_(std::move(progress)), ranks_(ranks) {}

  /// Null if an optional port is not connected.
  [[nodiscard]] vtkDataObject* input(int port) const { return vtkDataObject::GetData(inputs_[port]); }

  template <class Data>
  [[nodiscard]] Data& output(int port) const {
    return *Data::SafeDownCast(vtkDataObject::GetData(outputs_, port));
  }
  [[nodiscard]] vtkInformation* outputInformation() const { return outputs_->GetInformationObject(0); }

  [[nodiscard]] const Progress& progress() const { return progress_; }
  /// Those that run the filter together.
  [[nodiscard]] Ranks& ranks() const { return ranks_; }

  [[nodiscard]] Georeference& georeference() { return georeference_; }

  /// Warnings are shown only if the run succeeds, so that a failure is one message.
  template <class... Parts>
  void warn(const Parts&... parts) {
    std::string text = joinText(parts...);
    // Each file or block of an input may give the same one.
    if (std::find(warnings_.begin(), warnings_.end(), text) == warnings_.end())
      warnings_.push_back(std::move(text));
  }
  [[nodiscard]] const std::vector<std::string>& warnings() const { return warnings_; }

 private:
  vtkInformationVector** inputs_;
  vtkInformationVector* outputs_;
  Progress progress_;
  Ranks& ranks_;
  Georeference georeference_;
  std::vector<std::string> warnings_;
};

}  // namespace simplex_splines
