cmake_minimum_required(VERSION 3.20)
project(platform CXX)

find_package(fftsim REQUIRED)
add_executable(platform platform.cpp)
target_link_libraries(platform PRIVATE fftsim::systemc)
