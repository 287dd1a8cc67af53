cmake_minimum_required(VERSION 3.16)
project(weakest_arch CXX)

find_package(snapsweep 0.1 REQUIRED)

add_executable(weakest_arch weakest_arch.cpp)
target_link_libraries(weakest_arch PRIVATE snapsweep::snapsweep)
