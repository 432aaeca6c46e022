#include "vtkSurveyFileReader.h"

#include <vtkObjectFactory.h>

#include "Conversion/Surveys/SurveyFile.h"

vtkStandardNewMacro(vtkSurveyFileReader);

void vtkSurveyFileReader::CompleteRequest(simplex_splines::SurveyRequest& request) const {
  request.isTextOnly = false;
  request.layer = Layer;
  request.classes = Classes;
}
