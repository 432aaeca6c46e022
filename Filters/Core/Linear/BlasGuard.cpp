#include "Linear/BlasGuard.h"

#include <dlfcn.h>

namespace simplex_splines {
namespace {

template <class Function>
Function* loaded(const char* name) {
  return reinterpret_cast<Function*>(dlsym(RTLD_DEFAULT, name));
}

struct Libraries {
  int (*blasThreading)() = loaded<int()>("openblas_get_parallel");
  int (*blasThreads)() = loaded<int()>("openblas_get_num_threads");
  void (*setBlasThreads)(int) = loaded<void(int)>("openblas_set_num_threads");
  int (*openMpLevels)() = loaded<int()>("omp_get_max_active_levels");
  void (*setOpenMpLevels)(int) = loaded<void(int)>("omp_set_max_active_levels");
  bool isOpenBlas = blasThreading != nullptr && blasThreads != nullptr && setBlasThreads != nullptr;
  bool hasOpenMp = openMpLevels != nullptr && setOpenMpLevels != nullptr;

  std::mutex turn;
  std::mutex counting;
  int users = 0;
  int hostThreads = 1;
};

Libraries& libraries() {
  static Libraries instance;
  return instance;
}

}  // namespace

BlasGuard::BlasGuard() {
  Libraries& found = libraries();
  if (found.isOpenBlas && found.blasThreading() == 0) turn_ = std::unique_lock(found.turn);
  const std::lock_guard lock(found.counting);
  if (found.isOpenBlas && found.users++ == 0) {
    found.hostThreads = found.blasThreads();
    found.setBlasThreads(1);
  }
  // CHOLMOD asks for four OpenMP threads in its copy loops whatever the machine, which costs more than it
  // gains.
  if (found.hasOpenMp) {
    openMpLevels_ = found.openMpLevels();
    found.setOpenMpLevels(0);
  }
}

BlasGuard::~BlasGuard() {
  Libraries& found = libraries();
  const std::lock_guard lock(found.counting);
  if (found.isOpenBlas && --found.users == 0) found.setBlasThreads(found.hostThreads);
  if (found.hasOpenMp) found.setOpenMpLevels(openMpLevels_);
}

}  // namespace simplex_splines
