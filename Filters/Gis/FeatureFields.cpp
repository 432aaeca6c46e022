#include "Gis/FeatureFields.h"

#include <cmath>

#include "Formats/Tables/Numbers.h"
#include "Formats/Tables/Text.h"
#include "Support/Error.h"

namespace simplex_splines {
namespace {

bool isForDrawing(const std::string& name, const std::string& format) {
  if (format == "DXF") return name != "Layer";
  return isOneOf(format, {"LIBKML", "KML"}) &&
         isOneOf(name, {"timestamp", "begin", "end", "altitudeMode", "tessellate", "extrude", "visibility",
                        "drawOrder", "icon", "snippet"});
}

bool isNumericField(const OGRFieldDefn& field) {
  return field.GetType() == OFTInteger || field.GetType() == OFTInteger64 || field.GetType() == OFTReal;
}

void readTextsAsNumbers(TableColumn& column) {
  const std::vector<std::string>& texts = column.texts;
  for (const char mark : {'.', ','}) {
    std::vector<double> numbers;
    for (const std::string& text : texts) {
      const std::optional<double> number = parseNumber(trimmed(text), {mark});
      if (!number) break;
      numbers.push_back(*number);
    }
    if (numbers.size() == texts.size()) {
      column.numbers = std::move(numbers);
      column.texts = {};
      column.fault.clear();
      return;
    }
    if (mark == '.') {
      column.fault = joinText("The field ", excerpt(column.name), " holds ", excerpt(texts[numbers.size()]),
                              ", which is not a plain number. Mend it, or set it to NULL.");
    }
  }
  const auto filled = std::count_if(texts.begin(), texts.end(), std::not_fn(meansMissing));
  column.resemblesNumbers = 2 * std::count_if(texts.begin(), texts.end(), isNumber) > filled;
}

}  // namespace

std::string asUtf8(const char* text) {
  if (CPLIsUTF8(text, -1) != 0) return text;
  char* recoded = CPLRecode(text, CPL_ENC_ISO8859_1, CPL_ENC_UTF8);
  std::string result = recoded;
  CPLFree(recoded);
  return result;
}

FeatureFields::FeatureFields(const OGRFeatureDefn& definition, const std::string& format) {
  for (int i = 0; i < definition.GetFieldCount(); ++i) {
    const OGRFieldDefn& field = *definition.GetFieldDefn(i);
    if (isForDrawing(field.GetNameRef(), format) || field.GetType() == OFTBinary) continue;
    fields_.push_back(i);
    TableColumn& column = columns_.emplace_back();
    column.name = asUtf8(field.GetNameRef());
    // These names are those of labels, of how a feature is drawn, and of the quality of a satellite fix.
    column.isBookkeeping =
        field.GetSubType() == OFSTBoolean || !(isNumericField(field) || field.GetType() == OFTString) ||
        isOneOf(lowerCase(column.name),
                {"name", "label", "description", "layer", "cat", "color", "colour", "fcode", "rcid", "hrms",
                 "vrms", "pdop", "hdop", "vdop", "gdop", "sats", "satellites"});
  }
}

void FeatureFields::add(const OGRFeature& feature, size_t rows) {
  for (size_t i = 0; i < fields_.size(); ++i) {
    const int field = fields_[i];
    TableColumn& column = columns_[i];
    if (isNumericField(*feature.GetFieldDefnRef(field))) {
      column.numbers.insert(
          column.numbers.end(), rows,
          feature.IsFieldSetAndNotNull(field) ? feature.GetFieldAsDouble(field) : std::nan(""));
    } else {
      column.texts.insert(column.texts.end(), rows, asUtf8(feature.GetFieldAsString(field)));
    }
  }
}

std::vector<TableColumn> FeatureFields::takeColumns() {
  for (TableColumn& column : columns_) {
    if (!column.texts.empty()) readTextsAsNumbers(column);
    const auto isMissing = [](double number) { return std::isnan(number); };
    if (!column.isText() && std::all_of(column.numbers.begin(), column.numbers.end(), isMissing))
      column.isBookkeeping = true;
  }
  return std::move(columns_);
}

}  // namespace simplex_splines
