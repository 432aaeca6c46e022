#pragma once

// What a filter tells VTK's pipeline about times and pieces. By default the pipeline copies these from the
// first input, and asks every input for the extent that was asked of the output.

#include <vtkInformation.h>
#include <vtkInformationVector.h>

#include <vector>

namespace simplex_splines {

/// The information of each input port that is connected.
std::vector<vtkInformation*> connectedInputs(vtkInformationVector** inputs, int portCount);

/// The output has a time step wherever any input has one.
void announceTimes(const std::vector<vtkInformation*>& inputs, vtkInformation& output);

/// If an input other than the first changes with time, the output is that of the time asked for. The pipeline
/// would give it the first input's time, and reuse it when that time is asked for.
void stampTime(const std::vector<vtkInformation*>& inputs, vtkInformation& output);

/// Asks for this rank's share of all of the input, whatever extent or piece was asked of the output.
void requestWholeInput(vtkInformation& input);

/// The same without ghosts, so that the fit upstream need not run again.
void requestWholeModel(vtkInformation& input);

/// For an output that has the structure of this input, piece by piece.
void announceSameLayout(vtkInformation& input, vtkInformation& output);

}  // namespace simplex_splines
