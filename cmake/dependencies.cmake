# Finds every library, and names all the missing ones at once.
find_package(Threads REQUIRED)
find_package(fmt QUIET)
find_package(tomlplusplus QUIET)
find_package(CLI11 QUIET)
find_package(Eigen3 QUIET NO_MODULE)
find_package(HDF5 QUIET COMPONENTS C HL)
find_path(xsimd_INCLUDE_DIR xsimd/xsimd.hpp)
find_path(Boost_INCLUDE_DIR boost/random/sobol.hpp)
# CMake's own search for expat prefers the system's to that of a conda environment.
find_path(expat_INCLUDE_DIR expat.h)
find_library(expat_LIBRARY expat)
# Debian's CMake package of libzip fails without that library's tools.
find_path(zip_INCLUDE_DIR zip.h)
find_library(zip_LIBRARY zip)
find_path(muparser_INCLUDE_DIR muParser.h)
find_library(muparser_LIBRARY muparser)
find_path(nlopt_INCLUDE_DIR nlopt.h)
find_library(nlopt_LIBRARY nlopt)
find_path(cminpack_INCLUDE_DIR cminpack.h PATH_SUFFIXES cminpack-1)
find_library(cminpack_LIBRARY cminpack)
find_path(xlsxwriter_INCLUDE_DIR xlsxwriter.h)
find_library(xlsxwriter_LIBRARY xlsxwriter)
if(SNAPSWEEP_MPI)
  find_package(MPI QUIET COMPONENTS C)
endif()

set(missing "")
set(found_flags fmt_FOUND tomlplusplus_FOUND xsimd_INCLUDE_DIR CLI11_FOUND Eigen3_FOUND HDF5_FOUND Boost_INCLUDE_DIR
                expat_INCLUDE_DIR zip_INCLUDE_DIR muparser_INCLUDE_DIR nlopt_INCLUDE_DIR cminpack_INCLUDE_DIR
                xlsxwriter_INCLUDE_DIR)
set(packages libfmt-dev libtomlplusplus-dev libxsimd-dev libcli11-dev libeigen3-dev libhdf5-dev libboost-dev
             libexpat1-dev libzip-dev libmuparser-dev libnlopt-dev libcminpack-dev libxlsxwriter-dev)
foreach(flag package IN ZIP_LISTS found_flags packages)
  if(NOT ${flag})
    string(APPEND missing " ${package}")
  endif()
endforeach()
if(missing)
  message(FATAL_ERROR "snapsweep needs libraries that are not installed. On Debian or Ubuntu:\n"
                      "  sudo apt-get install${missing}\n"
                      "Without root, use the conda environment of environment.yml.\n")
endif()

add_library(snapsweep_dependencies INTERFACE)
target_link_libraries(snapsweep_dependencies INTERFACE tomlplusplus::tomlplusplus Eigen3::Eigen ${HDF5_HL_LIBRARIES}
                                                       ${HDF5_C_LIBRARIES} ${expat_LIBRARY} ${zip_LIBRARY}
                                                       ${muparser_LIBRARY} ${nlopt_LIBRARY} ${cminpack_LIBRARY}
                                                       ${xlsxwriter_LIBRARY})
target_include_directories(snapsweep_dependencies SYSTEM INTERFACE ${HDF5_INCLUDE_DIRS} ${Boost_INCLUDE_DIR}
                                                                   ${expat_INCLUDE_DIR} ${zip_INCLUDE_DIR}
                                                                   ${muparser_INCLUDE_DIR} ${nlopt_INCLUDE_DIR}
                                                                   ${cminpack_INCLUDE_DIR} ${xlsxwriter_INCLUDE_DIR})
# The dense matrices are small, and vector code for them takes long to compile.
target_compile_definitions(snapsweep_dependencies INTERFACE EIGEN_DONT_VECTORIZE)
