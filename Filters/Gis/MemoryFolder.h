#pragma once

// A folder in GDAL's file system in memory, which goes when this object does.

#include <cpl_string.h>
#include <cpl_vsi.h>

#include <map>

#include "Support/Error.h"

namespace simplex_splines {

class MemoryFolder {
 public:
  MemoryFolder() { VSIMkdir(path_.c_str(), 0700); }
  MemoryFolder(const MemoryFolder&) = delete;
  MemoryFolder& operator=(const MemoryFolder&) = delete;
  ~MemoryFolder() { VSIRmdirRecursive(path_.c_str()); }

  [[nodiscard]] std::string pathOf(const std::string& name) const { return path_ + "/" + name; }

  /// Returns the path of the new file.
  std::string write(const std::string& name, const std::string& content) const {
    VSILFILE* file = VSIFOpenL(pathOf(name).c_str(), "wb");
    if (file == nullptr) throw std::bad_alloc();
    const size_t written = VSIFWriteL(content.data(), 1, content.size(), file);
    if (VSIFCloseL(file) != 0 || written != content.size()) throw std::bad_alloc();
    return pathOf(name);
  }

  /// The content of each file, by its name.
  [[nodiscard]] std::map<std::string, std::string> files() const {
    std::map<std::string, std::string> contents;
    const CPLStringList names(VSIReadDir(path_.c_str()));
    for (int i = 0; i < names.size(); ++i) {
      vsi_l_offset size = 0;
      const GByte* bytes = VSIGetMemFileBuffer(pathOf(names[i]).c_str(), &size, /*bUnlinkAndSeize=*/0);
      contents[names[i]].assign(bytes, bytes + size);
    }
    return contents;
  }

 private:
  std::string path_ = joinText("/vsimem/simplex_splines_", static_cast<const void*>(this));
};

}  // namespace simplex_splines
