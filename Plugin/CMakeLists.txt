option(SIMPLEX_SPLINES_HELP "Build the pages for ParaView's Help menu; needs Qt's xmlpatterns" ON)

file(GLOB proxy_files CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/ServerManagerXML/*.xml")
paraview_add_plugin(SimplexSplines
  VERSION "${PROJECT_VERSION}"
  REQUIRED_ON_SERVER
  MODULES SimplexSplines::Filters
  MODULE_FILES "${PROJECT_SOURCE_DIR}/Filters/vtk.module"
  SERVER_MANAGER_XML ${proxy_files}
  XML_DOCUMENTATION ${SIMPLEX_SPLINES_HELP})
