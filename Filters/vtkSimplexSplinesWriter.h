#ifndef vtkSimplexSplinesWriter_h
#define vtkSimplexSplinesWriter_h

#include <string>

#include "vtkSimplexSplinesAlgorithm.h"

/// The base of the writers, which are filters without an output.
class VTKSIMPLEXSPLINESFILTERS_EXPORT vtkSimplexSplinesWriter : public vtkSimplexSplinesAlgorithm {
 public:
  vtkAbstractTypeMacro(vtkSimplexSplinesWriter, vtkSimplexSplinesAlgorithm);

  vtkSetStdStringFromCharMacro(FileName);
  vtkGetCharFromStdStringMacro(FileName);

  /// Returns 1 on success.
  int Write();

 protected:
  vtkSimplexSplinesWriter();

  std::string FileName;
};

#endif
