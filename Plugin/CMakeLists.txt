option(SIMPLEX_SPLINES_HELP "Build the pages for ParaView's Help menu, where its version and tools allow" ON)

function(simplex_splines_can_build_help result)
  set(${result} OFF PARENT_SCOPE)
  if(NOT PARAVIEW_QT_MAJOR_VERSION GREATER 5)
    set(qt Qt5)
    find_program(HELP_CONVERTER NAMES xmlpatterns-qt5 xmlpatterns HINTS "${ParaView_PREFIX_PATH}/bin")
  elseif(ParaView_VERSION VERSION_GREATER_EQUAL 6)
    set(qt Qt6)
    find_program(HELP_CONVERTER xsltproc)
  else()
    # ParaView 5 cannot build a plugin's pages with Qt 6.
    return()
  endif()
  find_package(${qt} QUIET COMPONENTS Help)
  # Debian's xmlpatterns can be a link to a chooser that finds nothing.
  execute_process(COMMAND "${HELP_CONVERTER}" -version RESULT_VARIABLE status OUTPUT_QUIET ERROR_QUIET)
  if(${qt}_FOUND AND status EQUAL 0)
    set(${result} ON PARENT_SCOPE)
  endif()
endfunction()

set(help_pages OFF)
if(SIMPLEX_SPLINES_HELP AND PARAVIEW_USE_QT)
  simplex_splines_can_build_help(help_pages)
  if(NOT help_pages)
    message(STATUS "The plugin's pages in the Help menu are left out; see docs/guides/installation.md.")
  endif()
endif()

file(GLOB proxy_files CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/ServerManagerXML/*.xml")
paraview_add_plugin(SimplexSplines
  VERSION "${PROJECT_VERSION}"
  REQUIRED_ON_SERVER
  MODULES SimplexSplines::Filters
  MODULE_FILES "${PROJECT_SOURCE_DIR}/Filters/vtk.module"
  SERVER_MANAGER_XML ${proxy_files}
  XML_DOCUMENTATION ${help_pages})
