#pragma once

// VTK lists the filters that consume an output, but does not take one off the list when it is destroyed while
// still connected, as after Delete in Python. Following the list would then crash.

#include <vtkCommand.h>
#include <vtkExecutive.h>
#include <vtkInformation.h>
#include <vtkWeakPointer.h>

#include <set>
#include <vector>

namespace simplex_splines {

/// Empty if the list may name a filter that was destroyed.
std::vector<vtkExecutive*> consumersOf(vtkInformation& output);

/// Takes filters off the lists when they are destroyed.
class ConsumerWatch : public vtkCommand {
 public:
  static ConsumerWatch* New() { return new ConsumerWatch; }

  /// Starts to watch all filters that are downstream of the output now.
  void watch(vtkInformation& output);
  void Execute(vtkObject* consumer, unsigned long event, void* data) override;

 private:
  void watchUnseen(vtkInformation& output, std::set<vtkInformation*>& seen);

  std::vector<vtkWeakPointer<vtkInformation>> outputs_;
};

}  // namespace simplex_splines
