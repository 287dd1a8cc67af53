# The GPU back end, if the toolkit is there: once for devices and once for Thrust's host system.
set(SNAPSWEEP_HAS_CUDA OFF)
unset(CUDAToolkit_FOUND)
# A driver shows the first of these, and under Windows's Linux the second.
if(SNAPSWEEP_CUDA AND (NOT SNAPSWEEP_THIS_MACHINE OR EXISTS /dev/nvidiactl OR EXISTS /dev/dxg))
  if(NOT CMAKE_CUDA_COMPILER AND NOT "$ENV{CUDACXX}" STREQUAL "")
    # As in CMake's own reading, options may follow the compiler.
    get_filename_component(chosen "$ENV{CUDACXX}" PROGRAM PROGRAM_ARGS chosen_options)
    if(IS_DIRECTORY "$ENV{CUDACXX}")
      unset(chosen)
    elseif(NOT EXISTS "${chosen}")
      message(FATAL_ERROR "CUDACXX is $ENV{CUDACXX}, and there is no such compiler.")
    else()
      set(CMAKE_CUDA_COMPILER "${chosen}" CACHE FILEPATH "CUDA compiler" FORCE)
      set(ENV{CUDAFLAGS} "${chosen_options} $ENV{CUDAFLAGS}")
    endif()
  endif()
  find_program(CMAKE_CUDA_COMPILER nvcc HINTS ENV CUDACXX ENV CUDA_PATH ENV CUDA_HOME PATHS /usr/local/cuda PATH_SUFFIXES bin)
  if(CMAKE_CUDA_COMPILER)
    # Otherwise the libraries might be those of another toolkit.
    file(REAL_PATH ${CMAKE_CUDA_COMPILER} CUDAToolkit_NVCC_EXECUTABLE)
    find_package(CUDAToolkit 12.4 QUIET)
  endif()
endif()
if(NOT CUDAToolkit_FOUND)
  message(STATUS "Building without the GPU back end, which needs the CUDA toolkit 12.4 or later")
  return()
endif()
set(SNAPSWEEP_HAS_CUDA ON)

# Machine code for the oldest GPUs, and PTX that the driver compiles for all later ones.
if("$ENV{CUDAARCHS}" STREQUAL "")
  set(CMAKE_CUDA_ARCHITECTURES 75 CACHE STRING "GPU architectures, such as 80;90")
endif()
enable_language(CUDA)
# CMake 3.25 does not know that nvcc 13 has C++20.
set(CMAKE_CUDA20_STANDARD_COMPILE_OPTION -std=c++20)
set(CMAKE_CUDA20_EXTENSION_COMPILE_OPTION -std=c++20)
list(APPEND CMAKE_CUDA_COMPILE_FEATURES cuda_std_20)

add_library(cuda_device OBJECT src/backends/cuda/backend.cu)
set_target_properties(cuda_device PROPERTIES CUDA_STANDARD 20 CUDA_RUNTIME_LIBRARY None)
target_link_libraries(cuda_device PRIVATE snapsweep_internal)
target_compile_definitions(cuda_device PRIVATE SNAPSWEEP_CUDA_LIBRARIES="${CUDAToolkit_LIBRARY_DIR}")
# The tests' interpreter reads the PTX from the object, which must not be compressed for that.
target_compile_options(cuda_device PRIVATE --expt-relaxed-constexpr --no-compress -Werror=cross-execution-space-call)

find_path(Thrust_INCLUDE_DIR thrust/version.h HINTS ${CUDAToolkit_INCLUDE_DIRS} PATH_SUFFIXES cccl REQUIRED)
function(add_cuda_host name)
  add_library(${name} OBJECT ${PROJECT_SOURCE_DIR}/src/backends/cuda/host_backend.cpp)
  target_link_libraries(${name} PRIVATE snapsweep_internal)
  target_include_directories(${name} SYSTEM PRIVATE ${Thrust_INCLUDE_DIR} ${CUDAToolkit_INCLUDE_DIRS})
  target_compile_definitions(${name} PRIVATE THRUST_DEVICE_SYSTEM=THRUST_DEVICE_SYSTEM_CPP)
endfunction()
add_cuda_host(cuda_host)

target_link_libraries(snapsweep PRIVATE cuda_device cuda_host CUDA::cudart_static ${CMAKE_DL_LIBS})
set_target_properties(snapsweep PROPERTIES LINKER_LANGUAGE CXX CUDA_RUNTIME_LIBRARY None)
set_source_files_properties(src/driver/batches/choose_backend.cpp PROPERTIES
  COMPILE_DEFINITIONS SNAPSWEEP_WITH_CUDA SKIP_UNITY_BUILD_INCLUSION ON)
