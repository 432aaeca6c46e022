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
  XML_DOCUMENTATION ${help_pages}
  INITIALIZERS simplex_splines::watchWindow
  EXTRA_INCLUDES Window/Window.h)

add_library(SimplexSplinesWindow STATIC Window/VerticalScale.cpp Window/Window.cpp)
set_target_properties(SimplexSplinesWindow PROPERTIES POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden)
target_include_directories(SimplexSplinesWindow INTERFACE "${CMAKE_CURRENT_SOURCE_DIR}")
target_link_libraries(SimplexSplinesWindow PRIVATE ParaView::RemotingServerManager)
simplex_splines_compile(SimplexSplinesWindow)
target_link_libraries(SimplexSplines PRIVATE SimplexSplinesWindow)

# ParaView's own rules would also install a static library that only this build needs. CMake passes over the
# install rules of an excluded folder, and cmake/Packaging.cmake installs the two shared libraries instead.
set_directory_properties(PROPERTIES EXCLUDE_FROM_ALL ON)
set_target_properties(SimplexSplines PROPERTIES EXCLUDE_FROM_ALL OFF)
