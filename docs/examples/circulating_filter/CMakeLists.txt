cmake_minimum_required(VERSION 3.20)
project(circulating_filter CXX)

find_package(fftsim REQUIRED)
add_executable(circulating_filter circulating_filter.cpp)
target_link_libraries(circulating_filter PRIVATE fftsim::systemc)
