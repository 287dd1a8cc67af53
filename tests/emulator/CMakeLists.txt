# The real device code, run by an interpreter of its PTX in place of the CUDA runtime. It is never installed.
list(GET CMAKE_CUDA_ARCHITECTURES 0 first_architecture)
string(REGEX MATCH "^[0-9]+" first_architecture "${first_architecture}")
if(NOT first_architecture OR CMAKE_CUDA_ARCHITECTURES MATCHES "-real$")
  message(STATUS "Building without the interpreter, which needs the PTX of a numbered architecture")
  return()
endif()

file(GLOB emulator_sources CONFIGURE_DEPENDS *.cpp)
add_library(emulator OBJECT ${emulator_sources})
unite_folders(emulator)
target_link_libraries(emulator PUBLIC snapsweep_internal ${CMAKE_DL_LIBS})
target_include_directories(emulator SYSTEM PRIVATE ${Thrust_INCLUDE_DIR} ${CUDAToolkit_INCLUDE_DIRS})
target_compile_definitions(emulator PRIVATE SNAPSWEEP_PTX_ARCHITECTURE=${first_architecture}
                                            THRUST_DEVICE_SYSTEM=THRUST_DEVICE_SYSTEM_CPP)
target_compile_options(emulator PRIVATE -fwrapv -ffp-contract=off -march=native)
target_link_options(emulator INTERFACE LINKER:--wrap=dlopen)

function(add_emulated name)
  add_executable(${name})
  target_link_libraries(${name} PRIVATE emulator ${ARGN})
  set_target_properties(${name} PROPERTIES LINKER_LANGUAGE CXX CUDA_RUNTIME_LIBRARY None ENABLE_EXPORTS ON)
endfunction()

set(program snapsweep_objects ${SNAPSWEEP_STAGES} cuda_device cuda_host)
add_emulated(snapsweep_emulated command_objects ${program})
set_target_properties(snapsweep_emulated PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
add_emulated(snapsweep_emulated_tests test_objects ${program})
# The long tests take minutes each here, and reach no device code that the others miss.
add_test(NAME emulated COMMAND snapsweep_emulated_tests [backend]~[long])
set_tests_properties(emulated PROPERTIES ENVIRONMENT "SNAPSWEEP_TEST_BACKEND=cuda;SNAPSWEEP_EMULATED_RACES=1" COST 300)

foreach(check IN ITEMS device_fault auto doctor two_devices pinned watchdog)
  add_test(NAME emulated_${check} COMMAND ${PROJECT_SOURCE_DIR}/tests/command.sh $<TARGET_FILE:snapsweep_emulated> ${check})
endforeach()

add_test(NAME emulated_second_rank COMMAND ${PROJECT_SOURCE_DIR}/tests/command.sh $<TARGET_FILE:snapsweep_emulated_tests> second_rank)
add_test(NAME architectures COMMAND ${CMAKE_COMMAND} -P ${CMAKE_CURRENT_SOURCE_DIR}/architectures.cmake)

add_emulated(planted)
target_sources(planted PRIVATE planted.cu)
target_compile_options(planted PRIVATE --no-compress)
set_target_properties(planted PROPERTIES CUDA_STANDARD 20)
set(faults sound race host_pointer missing_wait other_device long_launch)
set(findings "the right answer" "a race between threads" "an illegal write" "a wrong answer" "an illegal write" "timed out")
foreach(fault finding IN ZIP_LISTS faults findings)
  add_test(NAME planted_${fault} COMMAND planted ${fault})
  set_tests_properties(planted_${fault} PROPERTIES ENVIRONMENT "SNAPSWEEP_EMULATED_RACES=1;SNAPSWEEP_EMULATED_CARDS=display,small"
    PASS_REGULAR_EXPRESSION ${finding})
endforeach()
