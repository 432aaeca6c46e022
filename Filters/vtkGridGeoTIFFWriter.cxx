#include "vtkGridGeoTIFFWriter.h"

#include <vtkObjectFactory.h>

#include "Conversion/Output/RasterOutput.h"

using namespace simplex_splines;

vtkStandardNewMacro(vtkGridGeoTIFFWriter);

void vtkGridGeoTIFFWriter::Run(FilterRun& run) { writeGeoTiff(run.input(0), ArrayName, FileName, run); }
