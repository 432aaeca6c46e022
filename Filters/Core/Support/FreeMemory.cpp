#include "Support/FreeMemory.h"
#include <algorithm>
#include <cmath>
#include <fstream>
#include <iomanip>
#include <limits>
#include "Support/Error.h"

namespace simplex_splines {
namespace {

constexpr double noLimit = std::numeric_limits<double>::infinity();

/// The number after the label at the start of a line, or `otherwise` if there is none, as for "unlimited".
double numberIn(const std::string& path, const std::string& label, double otherwise) {
  std::ifstream file(path);
  for (std::string line; std::getline(file, line);) {
    if (line.rfind(label, 0) != 0) continue;
    std::istringstream rest(line.substr(label.size()));
    rest.imbue(std::locale::classic());
    double number = 0;
    return rest >> number ? number : otherwise;
  }
  return otherwise;
}

/// A container or a batch system limits a group of processes. Its cached files can be given up.
double leftInControlGroup() {
  std::ifstream membership("/proc/self/cgroup");
  std::string group;
  for (std::string line; std::getline(membership, line);) {
    if (line.rfind("0::", 0) == 0) group = line.substr(3);
  }
  double left = noLimit;
  while (true) {
    const std::string folder = "/sys/fs/cgroup" + group;
    left = std::min(
        left, numberIn(folder + "/memory.max", "", noLimit) - numberIn(folder + "/memory.stat", "anon ", 0));
    if (group.find('/') == std::string::npos) return left;
    group.erase(group.rfind('/'));
  }
}

}  // namespace

double freeMemory() {
  constexpr double kilobyte = 1024;
  const double ofMachine = kilobyte * (numberIn("/proc/meminfo", "MemAvailable:", noLimit) +
                                       numberIn("/proc/meminfo", "SwapFree:", 0));
  const double ofAddresses = numberIn("/proc/self/limits", "Max address space", noLimit) -
                             kilobyte * numberIn("/proc/self/status", "VmSize:", 0);
  return std::max(0.0, std::min({ofMachine, ofAddresses, leftInControlGroup()}));
}

void requireFreeMemory(double bytes, const std::string& job, const std::string& remedy) {
  const double left = freeMemory();
  if (bytes <= left) return;
  refuse("Out of memory: ", job, " needs about ", std::fixed, std::setprecision(2), bytes / 1e9, " GB, and ",
         left / 1e9, " GB are free. ", remedy);
}

}  // namespace simplex_splines
