cmake_minimum_required(VERSION 3.25)
file(STRINGS include/snapsweep/version.hpp version_line REGEX "version = ")
string(REGEX MATCH "[0-9]+\\.[0-9]+\\.[0-9]+" version "${version_line}")
project(snapsweep VERSION ${version} LANGUAGES C CXX)

option(SNAPSWEEP_CUDA "Build the GPU back end if the CUDA toolkit is found" ON)
option(SNAPSWEEP_THIS_MACHINE "Build only the instruction set and the GPU code that this machine can run" OFF)
option(SNAPSWEEP_MPI "Let the command run under mpirun if MPI is found" ON)
option(SNAPSWEEP_PYTHON "Build the Python package's module, as pip does" OFF)
option(SNAPSWEEP_TESTS "Build the tests" OFF)
option(SNAPSWEEP_FUZZ "Build the fuzzer of the readers, with clang" OFF)

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

include(cmake/dependencies.cmake)

# What all of the project's own code is built with.
add_library(snapsweep_internal INTERFACE)
target_include_directories(snapsweep_internal INTERFACE . include)
target_link_libraries(snapsweep_internal INTERFACE fmt::fmt Threads::Threads)
# A slot holds doubles and floats side by side, hence no strict aliasing.
target_compile_options(snapsweep_internal INTERFACE
  $<$<COMPILE_LANGUAGE:CXX>:-Wall -Wextra -Wshadow -Wno-missing-field-initializers -ftree-vectorize -fno-math-errno -fno-strict-aliasing -fno-semantic-interposition>)

# Most of the compiler's time goes on the same headers and templates, so a target has at most two units. One holds the
# code in which a sweep spends its time.
function(unite_folders target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
  get_target_property(sources ${target} SOURCES)
  foreach(source IN LISTS sources)
    file(RELATIVE_PATH path ${PROJECT_SOURCE_DIR} ${source})
    set(group cold)
    if(path MATCHES "^src/(models|backends)/")
      set(group hot)
    endif()
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
  endforeach()
endfunction()

file(GLOB_RECURSE library_sources CONFIGURE_DEPENDS src/*.cpp)
list(FILTER library_sources EXCLUDE REGEX "/src/(cli|backends/cuda|backends/cpu/rounds)/")
add_library(snapsweep_objects OBJECT ${library_sources})
target_link_libraries(snapsweep_objects PUBLIC snapsweep_internal snapsweep_dependencies)
unite_folders(snapsweep_objects)

add_library(snapsweep SHARED)
add_library(snapsweep::snapsweep ALIAS snapsweep)
target_link_libraries(snapsweep PRIVATE snapsweep_objects)
target_include_directories(snapsweep PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
set_target_properties(snapsweep PROPERTIES SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR})
target_compile_features(snapsweep PUBLIC cxx_std_20)
target_link_options(snapsweep PRIVATE LINKER:-Bsymbolic-functions)

include(cmake/pages.cmake)
include(cmake/instruction_sets.cmake)
include(cmake/cuda.cmake)
if(SNAPSWEEP_THIS_MACHINE)
  include(cmake/quick_build.cmake)
endif()

file(GLOB command_sources CONFIGURE_DEPENDS src/cli/*.cpp)
add_library(command_objects OBJECT ${command_sources})
target_link_libraries(command_objects PRIVATE snapsweep_internal CLI11::CLI11)
target_compile_options(command_objects PRIVATE -Og)
unite_folders(command_objects)
add_executable(snapsweep_command)
set_target_properties(snapsweep_command PROPERTIES OUTPUT_NAME snapsweep)
target_link_libraries(snapsweep_command PRIVATE command_objects snapsweep)
if(MPI_C_FOUND)
  target_link_libraries(command_objects PRIVATE MPI::MPI_C)
  target_compile_definitions(command_objects PRIVATE SNAPSWEEP_WITH_MPI OMPI_SKIP_MPICXX MPICH_SKIP_MPICXX)
endif()

add_executable(dense_column EXCLUDE_FROM_ALL benchmarks/timing/dense_column.cpp)
target_link_libraries(dense_column PRIVATE snapsweep_internal Eigen3::Eigen)
target_compile_options(dense_column PRIVATE -O3 $<$<STREQUAL:${CMAKE_SYSTEM_PROCESSOR},x86_64>:-mavx2 -mfma>)

add_library(limit_states MODULE EXCLUDE_FROM_ALL benchmarks/surveys/limit_states.cpp)
target_link_libraries(limit_states PRIVATE snapsweep snapsweep_internal)

if(SNAPSWEEP_HAS_CUDA)
  add_executable(instant_device EXCLUDE_FROM_ALL benchmarks/timing/instant_device.cpp)
  target_link_libraries(instant_device PRIVATE command_objects snapsweep_objects ${SNAPSWEEP_STAGES} cuda_host)
endif()

# Here for the linter. Users build it by itself, against the installed package.
add_executable(weakest_arch EXCLUDE_FROM_ALL examples/cpp/weakest_arch.cpp)
target_link_libraries(weakest_arch PRIVATE snapsweep)

if(SNAPSWEEP_FUZZ)
  file(GLOB_RECURSE reader_sources src/base/*.cpp src/files/*.cpp src/tables/*.cpp src/study/*.cpp src/design/*.cpp
                                   src/drawings/*.cpp src/records/*.cpp src/models/*.cpp)
  add_executable(fuzz_readers ${reader_sources})
  unite_folders(fuzz_readers)
  target_sources(fuzz_readers PRIVATE tests/fuzz/readers.cpp src/driver/batches/problem.cpp src/driver/batches/question.cpp
                                      src/driver/batches/derived_results.cpp src/driver/batches/goal.cpp
                                      src/driver/batches/quantity.cpp src/results/file/variable.cpp)
  target_link_libraries(fuzz_readers PRIVATE snapsweep_internal snapsweep_dependencies -fsanitize=fuzzer)
endif()

include(cmake/install.cmake)

if(SNAPSWEEP_PYTHON)
  add_subdirectory(python)
endif()

if(SNAPSWEEP_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
