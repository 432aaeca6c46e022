#include "Model/ModelRecord.h"
#include "Support/Checksum.h"

namespace simplex_splines {
namespace {

std::string checksumOf(const ModelRecord& record) {
  Checksum sum;
  for (const auto& [name, entry] : record.entries) {
    if (name == "Checksum") continue;
    sum.add(name.data(), name.size());
    sum.add(entry.width);
    std::visit([&](const auto& content) { sum.add(content.data(), content.size()); }, entry.content);
  }
  return sum.hex();
}

}  // namespace

const ModelRecord::Entry& ModelRecord::entry(const std::string& name) const {
  const auto found = entries.find(name);
  if (found == entries.end()) damaged(name, " is missing");
  return found->second;
}

const std::string& ModelRecord::text(const std::string& name) const {
  const auto* content = std::get_if<std::string>(&entry(name).content);
  if (content == nullptr) damaged(name, " is not text");
  return *content;
}

void ModelRecord::seal() {
  entries["FormatVersion"] = {1, std::vector<Index>{formatVersion}};
  entries["Checksum"] = {1, checksumOf(*this)};
}

void ModelRecord::checkSeal() const {
  const auto version = single<Index>("FormatVersion");
  if (version > modelFormatVersion) {
    refuse("The model has format version ", version, ", which is newer than this plugin's ",
           modelFormatVersion, ". Update SimplexSplines to open it.");
  }
  if (version < 1) damaged("there is no format version ", version);
  if (text("Checksum") != checksumOf(*this)) damaged("its arrays do not match their checksum");
}

}  // namespace simplex_splines
