#include "Window.h"

#include <vtkCallbackCommand.h>
#include <vtkNew.h>
#include <vtkProcessModule.h>
#include <vtkSMProxy.h>
#include <vtkSMProxyManager.h>
#include <vtkSMSessionProxyManager.h>

#include <filesystem>
#include <string_view>

#include "VerticalScale.h"

namespace simplex_splines {
namespace {

using Callback = void (*)(vtkObject* caller, unsigned long event, void* own, void* details);

void observe(vtkObject& subject, vtkCommand::EventIds event, Callback callback) {
  vtkNew<vtkCallbackCommand> command;
  command->SetCallback(callback);
  subject.AddObserver(event, command);
}

/// pvpython is a client too, so only the name of the program tells them apart.
bool hasWindow() {
  vtkProcessModule* process = vtkProcessModule::GetProcessModule();
  if (process == nullptr) return false;
  return std::filesystem::path(process->GetProgramPath()).filename().string().rfind("paraview", 0) == 0;
}

/// ParaView fetches read-only properties before a filter runs, and not after it.
void refreshErrors(vtkObject* caller, unsigned long, void*, void*) {
  static_cast<vtkSMProxy*>(caller)->UpdatePropertyInformation();
}

void reviewScale(vtkObject* caller, unsigned long, void*, void*) {
  dropNeedlessScale(*static_cast<vtkSMProxy*>(caller));
}

void onNewProxy(vtkObject*, unsigned long, void*, void* details) {
  const auto& added = *static_cast<vtkSMProxyManager::RegisteredProxyInformation*>(details);
  if (added.Type != vtkSMProxyManager::RegisteredProxyInformation::PROXY) return;
  const std::string_view group = added.GroupName;
  vtkSMProxy& proxy = *added.Proxy;
  if (group == "sources" && isOfPlugin(proxy)) observe(proxy, vtkCommand::UpdateDataEvent, refreshErrors);
  if (group != "representations") return;
  // A state file holds the scale that its author saw.
  if (!proxy.GetSessionProxyManager()->GetInLoadXMLState()) chooseVerticalScale(proxy);
  observe(proxy, vtkCommand::UpdateDataEvent, reviewScale);
}

}  // namespace

void watchWindow() {
  if (hasWindow()) observe(*vtkSMProxyManager::GetProxyManager(), vtkCommand::RegisterEvent, onNewProxy);
}

}  // namespace simplex_splines
