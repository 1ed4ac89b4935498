# A user's project: each program beside this file, linked with each of the package's targets.
cmake_minimum_required(VERSION 3.16)
project(user C CXX)
set(CMAKE_C_STANDARD 99)
set(CMAKE_CXX_STANDARD 17)
enable_testing()

find_package(decimated_homotopy ${WANTED} REQUIRED)

file(GLOB sources *.c *.cpp)
foreach(source ${sources})
    get_filename_component(stem ${source} NAME_WE)
    foreach(library decimated_homotopy static)
        add_executable(${stem}_${library} ${source})
        target_link_libraries(${stem}_${library} decimated_homotopy::${library} $<$<BOOL:${UNIX}>:m>)
        add_test(NAME ${stem}_${library} COMMAND ${stem}_${library})
    endforeach()
endforeach()
