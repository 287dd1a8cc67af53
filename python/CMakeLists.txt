find_package(Python 3.11 QUIET COMPONENTS Interpreter Development.Module)
if(NOT Python_FOUND)
  message(FATAL_ERROR "The Python package needs Python 3.11 or later with its headers. On Debian or Ubuntu:\n"
                      "  sudo apt-get install python3-dev\n")
endif()
execute_process(COMMAND ${Python_EXECUTABLE} -m nanobind --cmake_dir OUTPUT_VARIABLE nanobind_DIR
                OUTPUT_STRIP_TRAILING_WHITESPACE COMMAND_ERROR_IS_FATAL ANY)
find_package(nanobind CONFIG REQUIRED)

nanobind_add_module(_native NB_DOMAIN snapsweep NB_SUPPRESS_WARNINGS native.cpp)
target_link_libraries(_native PRIVATE snapsweep snapsweep_internal)
set_target_properties(_native PROPERTIES INSTALL_RPATH $ORIGIN)

# Only pip asks for this component. The package holds its own copy of the library and the command.
install(TARGETS _native snapsweep snapsweep_command
        RUNTIME DESTINATION snapsweep COMPONENT python EXCLUDE_FROM_ALL
        LIBRARY DESTINATION snapsweep COMPONENT python EXCLUDE_FROM_ALL NAMELINK_SKIP)
