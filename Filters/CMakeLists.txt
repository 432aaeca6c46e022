file(GLOB conversion_sources CONFIGURE_DEPENDS Conversion/*.cpp)

vtk_module_add_module(SimplexSplines::Filters
  CLASSES
    vtkAlphaShapeDomain
    vtkEvaluateSpline
    vtkSimplexSplineFit
    vtkSimplexSplinesAlgorithm
    vtkSplineToGrid
  SOURCES ${conversion_sources})
vtk_module_link(SimplexSplines::Filters PRIVATE SimplexSplinesCore)

_vtk_module_real_target(filters_target SimplexSplines::Filters)
simplex_splines_warn(${filters_target})
