#include "vtkSurveyTableReader.h"

#include <vtkInformation.h>
#include <vtkObjectFactory.h>
#include <vtkStreamingDemandDrivenPipeline.h>

#include <fstream>
#include <numeric>

#include "Conversion/FilterRun.h"
#include "Conversion/Parallel/SharedWork.h"
#include "Conversion/Surveys/JoinedSurvey.h"
#include "Formats/Tables/Text.h"

using namespace simplex_splines;

vtkStandardNewMacro(vtkSurveyTableReader);

int vtkSurveyTableReader::CanReadFile(const char* name) {
  std::error_code error;
  if (name == nullptr || !std::filesystem::is_regular_file(std::filesystem::u8path(name), error)) return 0;
  std::string start(4096, ' ');
  std::ifstream(std::filesystem::u8path(name)).read(start.data(), countOf(start));
  start = "\n" + lowerCase(start);
  start.erase(std::remove_if(start.begin(), start.end(), isBlank), start.end());
  return start.find("\nvariables=") == std::string::npos && !startsWith(start, "\n#!tdv") ? 1 : 0;
}

void vtkSurveyTableReader::AddFileName(const char* name) {
  if (name != nullptr && *name != 0) FileNames.emplace_back(name);
  Modified();
}

void vtkSurveyTableReader::RemoveAllFileNames() {
  FileNames.clear();
  Modified();
}

int vtkSurveyTableReader::RequestInformation(vtkInformation*, vtkInformationVector**,
                                             vtkInformationVector* outputs) {
  using Keys = vtkStreamingDemandDrivenPipeline;
  vtkInformation& output = *outputs->GetInformationObject(0);
  output.Set(CAN_HANDLE_PIECE_REQUEST(), 1);
  output.Remove(Keys::TIME_STEPS());
  output.Remove(Keys::TIME_RANGE());
  if (FileNames.size() < 2 || JoinsFiles()) return 1;
  std::vector<double> steps(FileNames.size());
  std::iota(steps.begin(), steps.end(), 0.0);
  const double range[] = {0, steps.back()};
  output.Set(Keys::TIME_STEPS(), steps.data(), countOf(steps));
  output.Set(Keys::TIME_RANGE(), range, 2);
  return 1;
}

void vtkSurveyTableReader::Run(FilterRun& run) {
  if (FileNames.empty() && thisRank() != 0) return;
  if (FileNames.empty()) refuse("FileName is not set.");
  using Keys = vtkStreamingDemandDrivenPipeline;
  vtkInformation& request = *run.outputInformation();
  const double time = request.Get(Keys::UPDATE_TIME_STEP());
  const Index step = time > 0 ? static_cast<Index>(std::min(time, countOf(FileNames) - 1.0)) : 0;
  const std::vector<std::string> names = JoinsFiles() ? FileNames : std::vector{FileNames[step]};

  SurveyRequest wanted = TableRequest();
  wanted.table.columns.line = LineColumn;
  wanted.table.geometry = static_cast<SurveyGeometry>(Geometry);
  CompleteRequest(wanted);

  auto& grid = run.output<vtkUnstructuredGrid>(0);
  const auto read = [&](Ranks& ranks) { readJoinedSurvey(names, wanted, ranks, run, grid); };
  // Only a request for one piece a rank shows that all ranks are reading now.
  if (request.Get(Keys::UPDATE_NUMBER_OF_PIECES()) == rankCount() && rankCount() > 1) {
    shareWork(read);
  } else if (request.Get(Keys::UPDATE_PIECE_NUMBER()) == 0) {
    read(Ranks::alone());
  }
  if (names.size() < FileNames.size()) grid.GetInformation()->Set(vtkDataObject::DATA_TIME_STEP(), step);
}
