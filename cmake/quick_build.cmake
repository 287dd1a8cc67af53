# A build for this machine alone is a newcomer's first, so it spends the compiler's time only where a sweep runs.

# The tests' build sees to the warnings, and to the check of each message against its arguments.
target_compile_options(snapsweep_internal INTERFACE $<$<COMPILE_LANGUAGE:CXX>:-w>
                                                    $<$<COMPILE_LANG_AND_ID:CXX,GNU>:--param=ggc-min-expand=200>)
target_compile_definitions(snapsweep_internal INTERFACE $<$<COMPILE_LANGUAGE:CXX>:FMT_CONSTEVAL=>)

set_source_files_properties(${PROJECT_BINARY_DIR}/CMakeFiles/snapsweep_objects.dir/Unity/unity_cold_cxx.cxx
  PROPERTIES COMPILE_OPTIONS -Og)

# These only check the other back ends: a GPU before each run, and the CPU in `doctor`.
target_compile_options(scalar_stages PRIVATE $<IF:$<BOOL:${SNAPSWEEP_HAS_CUDA}>,-O1,-O0>)
