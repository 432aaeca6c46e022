#include "Conversion/Consumers.h"

#include <vtkInformationExecutivePortVectorKey.h>

#include <algorithm>

namespace simplex_splines {

std::vector<vtkExecutive*> consumersOf(vtkInformation& output) {
  const int count = vtkExecutive::CONSUMERS()->Length(&output);
  // The producer and each living consumer hold a reference.
  if (count == 0 || output.GetReferenceCount() < 1 + count) return {};
  vtkExecutive** first = vtkExecutive::CONSUMERS()->GetExecutives(&output);
  return {first, first + count};
}

void ConsumerWatch::watch(vtkInformation& output) {
  outputs_.erase(std::remove(outputs_.begin(), outputs_.end(), nullptr), outputs_.end());
  std::set<vtkInformation*> seen;
  watchUnseen(output, seen);
}

void ConsumerWatch::watchUnseen(vtkInformation& output, std::set<vtkInformation*>& seen) {
  if (!seen.insert(&output).second) return;
  if (std::find(outputs_.begin(), outputs_.end(), &output) == outputs_.end()) outputs_.emplace_back(&output);
  for (vtkExecutive* consumer : consumersOf(output)) {
    if (consumer->HasObserver(DeleteEvent, this) == 0) consumer->AddObserver(DeleteEvent, this);
    for (int port = 0; port < consumer->GetNumberOfOutputPorts(); ++port)
      watchUnseen(*consumer->GetOutputInformation(port), seen);
  }
}

void ConsumerWatch::Execute(vtkObject* consumer, unsigned long /*event*/, void* /*data*/) {
  vtkInformationExecutivePortVectorKey& key = *vtkExecutive::CONSUMERS();
  for (vtkInformation* output : outputs_) {
    for (int i = output == nullptr ? 0 : key.Length(output); i-- > 0;) {
      if (vtkExecutive* listed = key.GetExecutives(output)[i]; listed == consumer)
        key.Remove(output, listed, key.GetPorts(output)[i]);
    }
  }
}

}  // namespace simplex_splines
