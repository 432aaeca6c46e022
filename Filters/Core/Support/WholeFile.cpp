#include "Support/WholeFile.h"
#include <cstring>
#include <filesystem>
#include <fstream>
#include <random>
#include "Support/Error.h"

namespace simplex_splines {

void writeWholeFile(const std::string& name, const std::string& content) {
  namespace fs = std::filesystem;
  std::error_code error;
  const fs::path target = fs::weakly_canonical(name, error);
  const fs::file_status earlier = fs::status(target, error);
  const fs::path draft = joinText(target.string(), ".", std::random_device()(), ".part");
  // Renaming cannot replace a device, and must not replace a read-only file. These are opened directly, as is
  // the target if its folder does not accept the temporary file.
  const bool mayReplace =
      !fs::exists(earlier) || (fs::is_regular_file(earlier) && std::ofstream(target, std::ios::app));
  std::ofstream file;
  if (mayReplace && !target.empty()) file.open(draft, std::ios::binary);
  const bool isDraft = file.is_open();
  if (!isDraft) file.open(name, std::ios::binary);
  file << content;
  file.close();
  std::string reason = file ? "" : std::strerror(errno);
  if (isDraft && reason.empty()) {
    if (fs::exists(earlier)) fs::permissions(draft, earlier.permissions(), error);
    fs::rename(draft, target, error);
    if (error) reason = error.message();
  }
  if (reason.empty()) return;
  if (isDraft) fs::remove(draft, error);
  refuse("Cannot write '", name, "': ", reason, ".");
}

}  // namespace simplex_splines
