pkg_check_modules(DEVICES REQUIRED IMPORTED_TARGET libdrm>=2.4.112 libevdev libuv xkbcommon)

foreach(font 6x6 8x8 8x16)
    set(art ${CMAKE_CURRENT_SOURCE_DIR}/machine/fonts/${font}.txt)
    set(converter ${CMAKE_CURRENT_SOURCE_DIR}/machine/fonts/convert.cmake)
    add_custom_command(OUTPUT ${font}.inc DEPENDS ${art} ${converter}
                       COMMAND ${CMAKE_COMMAND} -DART=${art} -DOUT=${font}.inc -P ${converter})
    list(APPEND font_bytes ${font}.inc)
endforeach()

# This part needs no library, so that tests and fuzzers can link it directly.
sources_in(machine_sources draw console machine requests state)
add_library(machine STATIC ${machine_sources} ${font_bytes})
target_include_directories(machine PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
target_link_libraries(machine PUBLIC common)

# Only the file for an instruction set is built for it; the choice is made at run time.
add_library(conversion STATIC convert/convert.c convert/kernels.c convert/layout.c convert/scene.c)
target_link_libraries(conversion PUBLIC machine)
include(CheckSymbolExists)
check_symbol_exists(__x86_64__ "" TARGET_IS_X86_64)
check_symbol_exists(__aarch64__ "" TARGET_IS_ARM64)
check_symbol_exists(__arm__ "" TARGET_IS_ARM32)
if(TARGET_IS_X86_64)
    # Else a short loop's speed varies by a sixth with where it happens to lie.
    target_compile_options(machine PRIVATE -falign-loops=32)
    target_sources(conversion PRIVATE convert/kernels_avx2.c)
    set_source_files_properties(convert/kernels_avx2.c PROPERTIES COMPILE_OPTIONS -mavx2)
elseif(TARGET_IS_ARM64 OR TARGET_IS_ARM32)
    target_sources(conversion PRIVATE convert/kernels_neon.c)
endif()
if(TARGET_IS_ARM32)
    set_source_files_properties(convert/kernels_neon.c PROPERTIES
                                COMPILE_OPTIONS "-march=armv7-a;-mfpu=neon")
endif()

sources_in(service_sources server display input)
add_library(service STATIC ${service_sources})
target_link_libraries(service PUBLIC conversion PkgConfig::DEVICES)

sources_in(daemon_sources . seat)
add_executable(linead ${daemon_sources})
target_link_libraries(linead PRIVATE service)
install(TARGETS linead COMPONENT main)
