include(${CMAKE_CURRENT_LIST_DIR}/../../cmake/architectures.cmake)

function(expect wanted version)
  usual_architectures(found ${version})
  if(NOT found STREQUAL wanted)
    message(FATAL_ERROR "CUDA ${version} builds for ${found}, and not for ${wanted}")
  endif()
endfunction()

# A T4, an A100, an RTX 4090 and an H100. A B200 and an RTX 5090 need CUDA 12.8.
expect("75;80-real;89-real;90-real" 12.4)
expect("75;80-real;89-real;90-real;100-real;120-real" 13.0)
set(SNAPSWEEP_THIS_MACHINE ON)
expect(native 13.0)
