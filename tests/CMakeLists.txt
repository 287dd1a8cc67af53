find_package(Catch2 REQUIRED)

file(GLOB_RECURSE test_sources CONFIGURE_DEPENDS kernels/*.cpp src/*.cpp)
add_library(test_objects OBJECT ${test_sources} support.cpp main.cpp fuzz/readers.cpp)
set_target_properties(test_objects PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
set_source_files_properties(main.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON COMPILE_OPTIONS -O0)
target_compile_options(test_objects PRIVATE -Og -Wno-psabi)
target_compile_definitions(test_objects PRIVATE SNAPSWEEP_ROOT="${PROJECT_SOURCE_DIR}")
target_link_libraries(test_objects PUBLIC snapsweep_internal Catch2::Catch2 Eigen3::Eigen)

add_executable(snapsweep_tests)
target_link_libraries(snapsweep_tests PRIVATE test_objects snapsweep)
add_test(NAME cpu COMMAND snapsweep_tests)

if(SNAPSWEEP_HAS_CUDA)
  set(sanitizers -fsanitize=address,undefined -fno-sanitize=null -fno-sanitize-recover=all)
  add_cuda_host(cuda_host_sanitized)
  target_compile_options(cuda_host_sanitized PRIVATE -O1 ${sanitizers})
  add_executable(snapsweep_sanitized_tests)
  target_link_libraries(snapsweep_sanitized_tests PRIVATE test_objects snapsweep_objects ${SNAPSWEEP_STAGES} cuda_device
                                                          cuda_host_sanitized CUDA::cudart_static ${sanitizers})
  set_target_properties(snapsweep_sanitized_tests PROPERTIES LINKER_LANGUAGE CXX CUDA_RUNTIME_LIBRARY None)
  add_test(NAME cuda_host COMMAND snapsweep_sanitized_tests [backend])
  set_tests_properties(cuda_host PROPERTIES ENVIRONMENT SNAPSWEEP_TEST_BACKEND=cuda-host COST 100)
  add_subdirectory(emulator)
endif()

# The linker could hand such a function, built for a wide instruction set, to a processor that lacks it.
foreach(stages IN LISTS SNAPSWEEP_STAGES)
  add_test(NAME ${stages}_share_no_code COMMAND ${CMAKE_NM} --defined-only $<TARGET_OBJECTS:${stages}>)
  set_tests_properties(${stages}_share_no_code PROPERTIES FAIL_REGULAR_EXPRESSION " W ")
endforeach()

add_library(other_file_system MODULE other_file_system.cpp)

foreach(check IN ITEMS exit_statuses examples kills killed_target killed_search signals full_disk second_writer
                       other_file_system closed_streams shards long_table mpi separate_ranks)
  add_test(NAME command_${check} COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/command.sh $<TARGET_FILE:snapsweep_command> ${check})
  set_tests_properties(command_${check} PROPERTIES SKIP_RETURN_CODE 77 TIMEOUT 300)
endforeach()

# These test the package as it is installed, which scripts/test sees to.
if(SNAPSWEEP_PYTHON)
  find_package(Python REQUIRED COMPONENTS Interpreter)
  add_test(NAME python COMMAND ${Python_EXECUTABLE} -m pytest -q -rs -p no:cacheprovider WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
  # Without a cache of bytecode, each command that a test starts would spend seconds on compiling its libraries.
  set_tests_properties(python PROPERTIES COST 200
    ENVIRONMENT "PYTHONDONTWRITEBYTECODE=;PYTHONPYCACHEPREFIX=${PROJECT_BINARY_DIR}/bytecode")
endif()
