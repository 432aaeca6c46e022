#pragma once

// The conditions under which the plugin calls GDAL and PROJ. They hold for the calling thread and while a
// scope lives, because ParaView's own readers and the user's scripts share the library.

#include <cpl_conv.h>
#include <cpl_error.h>

#include <list>
#include <string>
#include <vector>

namespace simplex_splines {

/// Collects GDAL's messages, which would otherwise go to the terminal, and denies it the network.
class GdalScope {
 public:
  GdalScope();
  GdalScope(const GdalScope&) = delete;
  GdalScope& operator=(const GdalScope&) = delete;
  ~GdalScope();

  /// Sets one of GDAL's configuration options until the scope ends.
  void set(const char* option, const char* value);

  /// Refuses with GDAL's first error, if it has reported one. Many of its functions have no other way to
  /// fail.
  void refuseOnError() const;
  /// GDAL's first error as a sentence after a blank, or nothing.
  [[nodiscard]] std::string reason() const;
  /// The first few distinct warnings.
  [[nodiscard]] const std::vector<std::string>& warnings() const { return warnings_; }
  void forgetMessages();

 private:
  static void CPL_STDCALL collect(CPLErr level, CPLErrorNum number, const char* message);

  std::string firstError_;
  std::vector<std::string> warnings_;
  std::list<CPLConfigOptionSetter> options_;
  bool didProjUseNetwork_ = false;
};

/// Makes GDAL's file formats known. Coordinate systems work without that.
void registerGdalDrivers();

}  // namespace simplex_splines
