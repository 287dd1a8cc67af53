# The CPU's pack stages, once for each instruction set. The program chooses among them as it starts.
function(add_stages name)
  add_library(${name}_stages OBJECT src/backends/cpu/stages.cpp)
  target_link_libraries(${name}_stages PRIVATE snapsweep_internal)
  target_include_directories(${name}_stages SYSTEM PRIVATE ${xsimd_INCLUDE_DIR})
  target_compile_definitions(${name}_stages PRIVATE SNAPSWEEP_STAGES=${name}_stages)
  target_compile_options(${name}_stages PRIVATE -O3 -fopenmp-simd -ffp-contract=fast ${ARGN})
  target_link_libraries(snapsweep PRIVATE ${name}_stages)
  set(SNAPSWEEP_STAGES ${SNAPSWEEP_STAGES} ${name}_stages PARENT_SCOPE)
endfunction()

add_stages(scalar -DSNAPSWEEP_NO_SIMD)
add_stages(baseline)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
  add_stages(avx2 -mavx2 -mfma)
  # GCC 12 warns about its own AVX-512 intrinsics.
  add_stages(avx512 -mavx512f -mavx512cd -mavx512dq -mavx512bw -mavx512vl -mfma
             "$<$<CXX_COMPILER_ID:GNU>:-Wno-maybe-uninitialized>" -Wno-uninitialized)
endif()
