#include "Support/FreeMemory.h"
#include <algorithm>
#include <cmath>
#include <fstream>
#include <iomanip>
#include <limits>
#include "Support/Error.h"

#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace simplex_splines {
namespace {

constexpr double noLimit = std::numeric_limits<double>::infinity();
constexpr double kilobyte = 1024;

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

double leftOnMachine() {
  return kilobyte *
         (numberIn("/proc/meminfo", "MemAvailable:", noLimit) + numberIn("/proc/meminfo", "SwapFree:", 0));
}

double leftInAddressSpace() {
  return numberIn("/proc/self/limits", "Max address space", noLimit) -
         kilobyte * numberIn("/proc/self/status", "VmSize:", 0);
}

/// Over the ranks that run on this machine.
double sumOnMachine(double own, Ranks& ranks) {
  struct OnMachine {
    size_t machine;
    double number;
  };
  std::string name;
  std::ifstream("/proc/sys/kernel/hostname") >> name;
  const size_t machine = std::hash<std::string>()(name);
  double sum = 0;
  for (const OnMachine& other : ranks.joined<OnMachine>({{machine, own}}))
    sum += other.machine == machine ? other.number : 0;
  return sum;
}

}  // namespace

void requireFreeMemory(double bytes, const std::string& job, const std::string& remedy, Ranks& ranks) {
  const double onMachine = sumOnMachine(bytes, ranks);
  const auto require = [&](double needed, double left, const char* where) {
    if (needed <= left) return;
    refuse("Out of memory: ", job, " needs about ", std::fixed, std::setprecision(2), needed / 1e9,
           " GB in one ", where, ", and ", std::max(0.0, left) / 1e9, " GB are free. ", remedy);
  };
  require(bytes, leftInAddressSpace(), "process");
  require(onMachine, std::min(leftOnMachine(), leftInControlGroup()), "machine");
}

void returnFreedMemory() {
#ifdef __GLIBC__
  malloc_trim(0);
#endif
}

}  // namespace simplex_splines
