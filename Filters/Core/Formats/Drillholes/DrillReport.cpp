#include "Formats/Drillholes/DrillReport.h"

#include "Formats/Tables/Text.h"
#include "Support/Error.h"

namespace simplex_splines {
namespace {

/// Set by judgement: so many fill a few lines of ParaView's message window.
constexpr size_t mostHolesListed = 10;

/// Such as 'A1' (line 12: '<0.01', and 3 more).
std::string entryOfHole(const DrillRow& row, const std::string& detail, size_t count) {
  std::string inner = row.line > 0 ? joinText("line ", row.line, detail.empty() ? "" : ": ", detail) : detail;
  if (count > 1) inner += joinText(inner.empty() ? "" : ", and ", count - 1, " more");
  return excerpt(row.hole) + (inner.empty() ? "" : " (" + inner + ")");
}

}  // namespace

void DrillReport::Finding::add(const DrillRow& row, const std::string& detail) {
  if (++countsByHole[row.hole] == 1 && listed.size() < mostHolesListed) listed.emplace_back(row, detail);
}

void DrillReport::warn(const std::string& text, const DrillRow& row, const std::string& detail) {
  findingOf(text, warnings_).add(row, detail);
}

void DrillReport::note(const std::string& text, const DrillRow& row, const std::string& detail) {
  findingOf(text, notes_).add(row, detail);
}

DrillReport::Finding& DrillReport::findingOf(const std::string& text, std::vector<Finding>& findings) {
  for (Finding& finding : findings) {
    if (finding.text == text) return finding;
  }
  return findings.emplace_back(Finding{text, {}, {}});
}

std::vector<std::string> DrillReport::messagesOf(const std::vector<Finding>& findings) {
  std::vector<std::string> messages;
  for (const auto& [text, counts, listed] : findings) {
    std::string& message = messages.emplace_back(text);
    if (listed.empty()) continue;
    message += counts.size() == 1 ? " Hole " : joinText(" ", counts.size(), " holes: ");
    for (size_t i = 0; i < listed.size(); ++i) {
      const auto& [row, detail] = listed[i];
      message += (i > 0 ? ", " : "") + entryOfHole(row, detail, counts.at(row.hole));
    }
    message +=
        counts.size() > listed.size() ? joinText(" and ", counts.size() - listed.size(), " others.") : ".";
  }
  return messages;
}

}  // namespace simplex_splines
