cmake_minimum_required(VERSION 3.20)
project(linead VERSION 1.0.0 LANGUAGES C)

option(LINEA_CLIENTS "Build the libraries and the linea command" ON)
option(LINEA_VIEWER "Build linea-view, if SDL2 is there" ON)
option(LINEA_TESTS "Build the C tests" OFF)
option(LINEA_BENCH "Build the benchmarks" OFF)
option(LINEA_FUZZ "Build the fuzzers; needs clang" OFF)
option(LINEA_SANITIZE "Build with ASan and UBSan" OFF)
option(LINEA_WERROR "Treat warnings as errors" OFF)

if(NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE RelWithDebInfo CACHE STRING "" FORCE)
endif()
set(CMAKE_C_STANDARD 11)
set(CMAKE_C_VISIBILITY_PRESET hidden)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

include(GNUInstallDirs)
find_package(PkgConfig REQUIRED)

add_compile_definitions(_GNU_SOURCE _FILE_OFFSET_BITS=64 LINEA_VERSION="${PROJECT_VERSION}")
add_compile_options(-Wall -Wextra -Wshadow -Wformat=2 -Wstrict-prototypes -Wmissing-prototypes
                    -Wvla -Wno-psabi -Wno-missing-field-initializers -ffunction-sections
                    $<$<BOOL:${LINEA_WERROR}>:-Werror>)
add_link_options(LINKER:--gc-sections LINKER:--as-needed)
include_directories(${PROJECT_SOURCE_DIR} protocol/include client/lib/include)
if(LINEA_SANITIZE OR LINEA_FUZZ)
    add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all
                        $<$<BOOL:${LINEA_FUZZ}>:-fsanitize=fuzzer-no-link>)
    add_link_options(-fsanitize=address,undefined)
endif()

# Every C file in a folder belongs to that folder's target.
function(sources_in result)
    list(TRANSFORM ARGN APPEND /*.c)
    file(GLOB files CONFIGURE_DEPENDS ${ARGN})
    set(${result} ${files} PARENT_SCOPE)
endfunction()

sources_in(shared_sources base protocol)
add_library(protocol OBJECT ${shared_sources})
add_library(common STATIC $<TARGET_OBJECTS:protocol>)

add_subdirectory(daemon)
if(LINEA_CLIENTS)
    add_subdirectory(client)
    include(cmake/install.cmake)
endif()
if(LINEA_TESTS OR LINEA_FUZZ)
    enable_testing()
    add_subdirectory(tests)
endif()
if(LINEA_BENCH)
    add_subdirectory(bench)
endif()
