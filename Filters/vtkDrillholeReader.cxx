#include "vtkDrillholeReader.h"

#include <vtkInformation.h>
#include <vtkObjectFactory.h>
#include <vtkStreamingDemandDrivenPipeline.h>

#include <fstream>

#include "Conversion/Surveys/DrillholePorts.h"
#include "Conversion/Surveys/SurveyFile.h"
#include "Formats/Drillholes/Drillholes.h"

using namespace simplex_splines;

vtkStandardNewMacro(vtkDrillholeReader);

vtkDrillholeReader::vtkDrillholeReader() { vtkDrillholeReader::SetNumberOfOutputPorts(2); }

int vtkDrillholeReader::CanReadFile(const char* name) {
  std::error_code error;
  if (name == nullptr || !std::filesystem::is_regular_file(std::filesystem::u8path(name), error)) return 0;
  // This holds a header and enough rows to show the separator.
  constexpr std::streamsize bytesJudged = 1 << 14;
  std::string start(bytesJudged, ' ');
  start.resize(std::ifstream(std::filesystem::u8path(name), std::ios::binary)
                   .read(start.data(), bytesJudged)
                   .gcount());
  return startsLikeCollars(std::move(start)) ? 1 : 0;
}

int vtkDrillholeReader::RequestInformation(vtkInformation*, vtkInformationVector**,
                                           vtkInformationVector* outputs) {
  for (int port = 0; port < GetNumberOfOutputPorts(); ++port)
    outputs->GetInformationObject(port)->Set(CAN_HANDLE_PIECE_REQUEST(), 1);
  return 1;
}

int vtkDrillholeReader::RequestData(vtkInformation* request, vtkInformationVector** inputs,
                                    vtkInformationVector* outputs) {
  // Only the port that is asked for has a current request.
  vtkInformation& asked =
      *outputs->GetInformationObject(std::max(0, request->Get(vtkExecutive::FROM_OUTPUT_PORT())));
  AskedPiece = asked.Get(vtkStreamingDemandDrivenPipeline::UPDATE_PIECE_NUMBER());
  return Superclass::RequestData(request, inputs, outputs);
}

void vtkDrillholeReader::Run(FilterRun& run) {
  // The tables are small and refer to each other, so the first piece is all of them.
  if (AskedPiece != 0) return;
  if (FileName.empty()) refuse("FileName is not set. It names the table of collars.");
  const SurveyRequest common = TableRequest();
  const ColumnRequest& columns = common.table.columns;
  DrillholeRequest request{FileName,      SurveyFileName,      IntervalFileName,
                           common.system, common.targetSystem, {}};
  DrillOptions& options = request.options;
  options.format = common.table.format;
  options.columns = {HoleColumn,          columns.x,          columns.y,        columns.z,   TotalDepthColumn,
                     CollarAzimuthColumn, CollarDipColumn,    SurveyHoleColumn, DepthColumn, AzimuthColumn,
                     DipColumn,           IntervalHoleColumn, FromColumn,       ToColumn,    columns.value};
  options.noDataValues = common.table.noDataValues;
  options.dipConvention = static_cast<simplex_splines::DipConvention>(DipConvention);
  options.belowDetection = static_cast<simplex_splines::BelowDetection>(BelowDetection);
  options.depthScale = DepthScale;
  options.compositeLength = CompositeLength;
  options.minimumCoverage = MinimumCoverage;
  readDrillholePorts(std::move(request), run);
}
