# Builds the C library for Windows, where there is no `make install`, and installs it so that find_package finds it:
#
#   cmake -DPREFIX=C:/libraries/dh [-DTARGET=x86_64-pc-windows-gnu] -P packaging/install.cmake
#
# TARGET is Rust's name for the compiler that will link the library. By default it is Rust's own.
cmake_minimum_required(VERSION 3.16)

set(NAME decimated_homotopy)
get_filename_component(root "${CMAKE_CURRENT_LIST_DIR}" DIRECTORY)
set(built "$ENV{CARGO_TARGET_DIR}")
if(NOT built)
    set(built "${root}/target")
endif()
if(NOT PREFIX)
    message(FATAL_ERROR "Say where to install, with -DPREFIX=FOLDER before -P")
endif()
get_filename_component(PREFIX "${PREFIX}" ABSOLUTE)

# Runs a command of the Rust toolchain, and leaves what it prints in `printed`.
function(run)
    execute_process(COMMAND ${ARGN} RESULT_VARIABLE status OUTPUT_VARIABLE output ERROR_VARIABLE output)
    if(NOT status EQUAL 0)
        message(FATAL_ERROR "${ARGV0} failed (${status}). Is a current Rust installed?\n${output}")
    endif()
    set(printed "${output}" PARENT_SCOPE)
endfunction()

set(target "${TARGET}")
if(NOT target)
    run(rustc -vV)
    string(REGEX MATCH "host: ([^\r\n]*)" _ "${printed}")
    set(target "${CMAKE_MATCH_1}")
endif()
if(target MATCHES "-windows-msvc$")
    set(STATIC ${NAME}.lib)
    set(LINK_NAME ${NAME}.dll.lib)
elseif(target MATCHES "-windows-gnu")
    set(STATIC lib${NAME}.a)
    set(LINK_NAME lib${NAME}.dll.a)
else()
    message(FATAL_ERROR "${target} is not a target for Windows. On other systems, use `make install`")
endif()

run(cargo rustc --color never --target ${target} --target-dir "${root}/build/lib/probe"
    --manifest-path "${root}/packaging/system_libraries/Cargo.toml" -- --print native-static-libs)
string(REGEX MATCH "native-static-libs: ([^\r\n]*)" _ "${printed}")
# The compiler adds the C runtime itself.
string(REGEX REPLACE " (/[^ ]*|msvcrt\\.lib)" "" SYSTEM_LIBRARIES "${CMAKE_MATCH_1}")
message(STATUS "Building for ${target}")
run(cargo build --color never --release --lib --target ${target} --target-dir "${built}"
    --manifest-path "${root}/Cargo.toml")

set(INCLUDEDIR "${PREFIX}/include")
set(LIBDIR "${PREFIX}/lib")
set(SHARED ../bin/${NAME}.dll)
set(LOADED_AS ${NAME}.dll)
file(STRINGS "${root}/Cargo.toml" line REGEX "^version = " LIMIT_COUNT 1)
string(REGEX REPLACE ".*\"(.*)\".*" "\\1" VERSION "${line}")

set(release "${built}/${target}/release")
file(INSTALL "${root}/include/${NAME}.h" DESTINATION "${INCLUDEDIR}")
file(INSTALL "${release}/${NAME}.dll" DESTINATION "${PREFIX}/bin")
file(INSTALL "${release}/${LINK_NAME}" "${release}/${STATIC}" DESTINATION "${LIBDIR}")
foreach(part config config-version)
    configure_file("${root}/packaging/${part}.cmake.in" "${LIBDIR}/cmake/${NAME}/${NAME}-${part}.cmake" @ONLY)
endforeach()
