#include "Gis/GdalScope.h"

#include <cpl_http.h>
#include <gdal.h>
#include <ogr_srs_api.h>

#include <algorithm>
#include <mutex>

#include "Formats/Tables/Text.h"
#include "Support/Error.h"

namespace simplex_splines {
namespace {

/// A damaged file can give a warning for each feature.
constexpr size_t mostGdalWarnings = 3;

CPLHTTPResult* denyFetch(const char* url, CSLConstList options, GDALProgressFunc, void*,
                         CPLHTTPFetchWriteFunc, void*, void*) {
  auto* result = static_cast<CPLHTTPResult*>(CPLCalloc(1, sizeof(CPLHTTPResult)));
  if (CSLFetchNameValue(options, "CLOSE_PERSISTENT") != nullptr) return result;
  result->nStatus = 1;
  CPLError(CE_Failure, CPLE_AppDefined, "It refers to %s, but only local files are opened.", url);
  return result;
}

/// GDAL quotes the bytes of a file, in whatever encoding they have.
std::string sentenceOf(const char* message) {
  char* ascii = CPLIsUTF8(message, -1) != 0 ? nullptr : CPLForceToASCII(message, -1, '?');
  std::string text = ascii == nullptr ? message : ascii;
  CPLFree(ascii);
  std::replace(text.begin(), text.end(), '\n', ' ');
  text.erase(text.find_last_not_of(" .") + 1);
  return text + ".";
}

}  // namespace

GdalScope::GdalScope() : didProjUseNetwork_(OSRGetPROJEnableNetwork() != 0) {
  CPLPushErrorHandlerEx(collect, this);
  CPLHTTPPushFetchCallback(denyFetch, nullptr);
  // The file systems for URLs then open only this name, which is none of theirs.
  set("CPL_VSIL_CURL_ALLOWED_FILENAME", "none");
  if (didProjUseNetwork_) OSRSetPROJEnableNetwork(0);
}

GdalScope::~GdalScope() {
  if (didProjUseNetwork_) OSRSetPROJEnableNetwork(1);
  CPLHTTPPopFetchCallback();
  CPLPopErrorHandler();
}

void GdalScope::set(const char* option, const char* value) {
  options_.emplace_front(option, value, /*bSetOnlyIfUndefined=*/false);
}

void CPL_STDCALL GdalScope::collect(CPLErr level, CPLErrorNum, const char* message) {
  auto& scope = *static_cast<GdalScope*>(CPLGetErrorHandlerUserData());
  if (level >= CE_Failure && scope.firstError_.empty()) scope.firstError_ = sentenceOf(message);
  std::vector<std::string>& warnings = scope.warnings_;
  // GDAL's own reader of DXF leaves faces open, and open rings are closed here anyway.
  if (startsWith(message, "Non closed ring")) return;
  if (level != CE_Warning || warnings.size() == mostGdalWarnings) return;
  const std::string text = "GDAL warns: " + sentenceOf(message);
  if (std::find(warnings.begin(), warnings.end(), text) == warnings.end()) warnings.push_back(text);
}

void GdalScope::refuseOnError() const {
  if (!firstError_.empty()) refuse("GDAL reports: ", firstError_);
}

std::string GdalScope::reason() const { return firstError_.empty() ? "" : " GDAL reports: " + firstError_; }

void GdalScope::forgetMessages() {
  firstError_.clear();
  warnings_.clear();
}

void registerGdalDrivers() {
  static std::once_flag once;
  std::call_once(once, [] {
    const GdalScope gdal;
    GDALAllRegister();
  });
}

}  // namespace simplex_splines
