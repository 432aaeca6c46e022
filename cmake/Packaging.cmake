# ParaView loads by itself what lies in the folder "plugins" beside its programs.
set(autoload_folder "${CMAKE_INSTALL_BINDIR}/plugins")
cmake_path(RELATIVE_PATH plugin_folder BASE_DIRECTORY "${autoload_folder}" OUTPUT_VARIABLE link_target)
file(MAKE_DIRECTORY "${PROJECT_BINARY_DIR}/autoload")
file(CREATE_LINK "${link_target}" "${PROJECT_BINARY_DIR}/autoload/SimplexSplines" SYMBOLIC)
install(FILES "${PROJECT_BINARY_DIR}/autoload/SimplexSplines" DESTINATION "${autoload_folder}" COMPONENT runtime)

_vtk_module_real_target(filters_target SimplexSplines::Filters)
install(TARGETS SimplexSplines ${filters_target} LIBRARY DESTINATION "${plugin_folder}" COMPONENT runtime)

set(manual_folder "${CMAKE_INSTALL_DATADIR}/doc/simplex-splines")
install(FILES README.md LICENSE DESTINATION "${manual_folder}" COMPONENT runtime)
# The guides link to their scripts.
install(DIRECTORY docs Examples DESTINATION "${manual_folder}" COMPONENT runtime PATTERN __pycache__ EXCLUDE)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME simplex-splines)
set(CPACK_PACKAGE_CONTACT "The SimplexSplines developers" CACHE STRING "The package's Maintainer field")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "smooth spline models of scattered measurements, for ParaView")
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION "A ParaView plugin and a batch command that turn scattered 2D or 3D measurements
into a smooth field with its errors, and into grids, contours and maps.")
set(CPACK_INSTALL_CMAKE_PROJECTS "${PROJECT_BINARY_DIR};${PROJECT_NAME};runtime;/")
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS
  OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# A plugin loads only in the minor release of ParaView that it was built for.
math(EXPR next_minor "${ParaView_VERSION_MINOR} + 1")
string(JOIN ", " CPACK_DEBIAN_PACKAGE_DEPENDS
  "paraview (>= ${ParaView_VERSION_MAJOR}.${ParaView_VERSION_MINOR})"
  "paraview (<< ${ParaView_VERSION_MAJOR}.${next_minor}~)"
  fonts-droid-fallback python3 python3-matplotlib python3-numpy python3-paraview)
# Besides the fastest BLAS, the drivers for ParaView's Help menu and icons.
if(PARAVIEW_QT_MAJOR_VERSION GREATER 5)
  set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "libopenblas0-pthread, libqt6sql6-sqlite, qt6-svg-plugins")
else()
  set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "libopenblas0-pthread, libqt5sql5-sqlite, libqt5svg5")
endif()
include(CPack)
