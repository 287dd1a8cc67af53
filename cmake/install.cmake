# The command, the library, its headers, and the package that find_package(snapsweep) reads.
include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

# The command finds the library beside itself, so an installed tree can be moved.
cmake_path(RELATIVE_PATH CMAKE_INSTALL_FULL_LIBDIR BASE_DIRECTORY ${CMAKE_INSTALL_FULL_BINDIR} OUTPUT_VARIABLE to_library)
set_target_properties(snapsweep_command PROPERTIES INSTALL_RPATH "$ORIGIN;$ORIGIN/${to_library}")
set_target_properties(snapsweep snapsweep_command PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/snapsweep)
install(TARGETS snapsweep_command)
install(TARGETS snapsweep EXPORT snapsweep INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY include/snapsweep TYPE INCLUDE)
# The public headers need no other library, so the exported target is the whole package.
install(EXPORT snapsweep NAMESPACE snapsweep:: FILE snapsweepConfig.cmake DESTINATION ${package_folder})
write_basic_package_version_file(snapsweepConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/snapsweepConfigVersion.cmake DESTINATION ${package_folder})
