#include "Model/ModelRecord.h"
#include <charconv>
#include "Support/Checksum.h"

namespace simplex_splines {
namespace {

constexpr std::string_view partPrefix = "Part";

template <class Content>
void addContent(const Content& content, Checksum& sum) {
  sum.add(content.data(), content.size());
}

void addContent(const ModelRecord::Pieces& pieces, Checksum& sum) {
  for (const SharedNumbers& piece : pieces) addContent(piece, sum);
}

/// Of one part, or of the entries that belong to none.
Checksum checksumOf(const ModelRecord& record, std::optional<Index> part) {
  Checksum sum;
  for (const auto& [name, entry] : record.entries) {
    if (name == "Checksum" || ModelRecord::partOf(name) != part) continue;
    sum.add(name.data(), name.size());
    sum.add(entry.width);
    std::visit([&](const auto& content) { addContent(content, sum); }, entry.content);
  }
  return sum;
}

Index checksumOfPart(const ModelRecord& record, Index part) {
  return static_cast<Index>(checksumOf(record, part).value());
}

}  // namespace

const ModelRecord::Entry& ModelRecord::entry(const std::string& name) const {
  const auto found = entries.find(name);
  if (found == entries.end()) damaged(name, " is missing");
  return found->second;
}

SharedNumbers ModelRecord::reals(const std::string& name, Index width) const {
  const auto* pieces = std::get_if<Pieces>(&entry(name).content);
  if (pieces != nullptr && entry(name).width == width) return SharedNumbers::joined(*pieces);
  return SharedNumbers(table<double>(name, width));
}

const std::string& ModelRecord::text(const std::string& name) const {
  const auto* content = std::get_if<std::string>(&entry(name).content);
  if (content == nullptr) damaged(name, " is not text");
  return *content;
}

std::string ModelRecord::nameInPart(Index part, const std::string& name) {
  return std::string(partPrefix) + std::to_string(part) + "." + name;
}

std::optional<Index> ModelRecord::partOf(std::string_view name) {
  if (name.substr(0, partPrefix.size()) != partPrefix) return std::nullopt;
  Index part = 0;
  const bool hasNumber = std::from_chars(name.data() + partPrefix.size(), name.end(), part).ec == std::errc();
  return hasNumber ? std::optional(part) : std::nullopt;
}

std::set<Index> ModelRecord::parts() const {
  std::set<Index> numbers;
  for (const auto& [name, entry] : entries) {
    if (const std::optional<Index> part = partOf(name)) numbers.insert(*part);
  }
  return numbers;
}

void ModelRecord::sealParts(Ranks& ranks) {
  if (ranks.maximum(parts().size()) == 0) return;
  std::map<std::string, Entry> renamed;
  for (auto& [name, entry] : entries)
    renamed[partOf(name) ? nameInPart(ranks.own(), name.substr(name.find('.') + 1)) : name] =
        std::move(entry);
  entries = std::move(renamed);
  entries["PartChecksums"] = {1, ranks.joined<Index>({checksumOfPart(*this, ranks.own())})};
}

void ModelRecord::seal() {
  entries["FormatVersion"] = {1, std::vector<Index>{formatVersion}};
  entries["Checksum"] = {1, checksumOf(*this, std::nullopt).hex()};
}

void ModelRecord::checkSeal() const {
  const auto version = single<Index>("FormatVersion");
  if (version > modelFormatVersion) {
    refuse("The model has format version ", version, ", which is newer than this plugin's ",
           modelFormatVersion, ". Update SimplexSplines to open it.");
  }
  if (version < 1) damaged("there is no format version ", version);
  if (text("Checksum") != checksumOf(*this, std::nullopt).hex())
    damaged("its arrays do not match their checksum");
  for (const Index part : parts()) {
    const std::vector<Index>& checksums = table<Index>("PartChecksums", 1);
    if (part < 0 || part >= countOf(checksums) || checksums[part] != checksumOfPart(*this, part))
      damaged("the arrays of part ", part, " do not match their checksum");
  }
}

void ModelRecord::claimParts(Ranks& ranks) {
  if (entries.count("PartChecksums") == 0) return;
  const std::vector<Index>& checksums = table<Index>("PartChecksums", 1);
  std::vector<int> holders(checksums.size(), ranks.count());
  for (const Index part : parts()) holders[part] = ranks.own();
  holders = ranks.reduced(std::move(holders), [](int a, int b) { return std::min(a, b); });
  for (Index part = 0; part < countOf(holders); ++part) {
    // A part without entries has the checksum 0.
    if (holders[part] < ranks.count() || checksums[part] == 0) continue;
    refuse("The model is incomplete: part ", part,
           " of its detail is missing. A model that was made on several "
           "ranks must be saved as .pvtu or .pvd, and cannot pass through a filter that joins its pieces.");
  }
  for (auto next = entries.begin(); next != entries.end();) {
    const std::optional<Index> part = partOf(next->first);
    next = part && holders[*part] != ranks.own() ? entries.erase(next) : std::next(next);
  }
}

}  // namespace simplex_splines
