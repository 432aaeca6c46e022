#include "vtkSimplexSplinesWriter.h"

vtkSimplexSplinesWriter::vtkSimplexSplinesWriter() { vtkSimplexSplinesWriter::SetNumberOfOutputPorts(0); }

int vtkSimplexSplinesWriter::Write() {
  Modified();
  Update();
  return *GetErrorMessage() == 0 ? 1 : 0;
}
