find_package(Threads REQUIRED)

# It carries its own liblinea, and exports only Pure C's names.
sources_in(purec_sources .)
add_library(linea_purec SHARED ${purec_sources})
target_include_directories(linea_purec PUBLIC include)
target_compile_options(linea_purec PRIVATE -fno-strict-aliasing)
# Every memcpy() of the program goes through their loops.
set_source_files_properties(notes.c word_order.c PROPERTIES COMPILE_OPTIONS -ftree-vectorize)
target_link_libraries(linea_purec PRIVATE linea_static common Threads::Threads)
target_link_options(linea_purec PRIVATE LINKER:--exclude-libs,ALL LINKER:-Bsymbolic-functions)
set_target_properties(linea_purec PROPERTIES OUTPUT_NAME linea-purec VERSION ${PROJECT_VERSION}
                      SOVERSION ${PROJECT_VERSION_MAJOR})
install(TARGETS linea_purec COMPONENT main)

# TOS takes file names in any case.
set(header_folder ${CMAKE_INSTALL_INCLUDEDIR}/linea-purec)
file(GLOB headers CONFIGURE_DEPENDS include/*.h libc/*.h)
foreach(header ${headers})
    get_filename_component(lower_case ${header} NAME)
    string(TOUPPER ${lower_case} upper_case)
    file(CONFIGURE OUTPUT capitals/${upper_case} CONTENT "#include <${lower_case}>\n")
    install(FILES ${header} ${CMAKE_CURRENT_BINARY_DIR}/capitals/${upper_case}
            DESTINATION ${header_folder} COMPONENT main)
endforeach()
install(FILES libc/sys/mman.h DESTINATION ${header_folder}/sys COMPONENT main)

get_directory_property(pc_to_include DIRECTORY ../lib DEFINITION pc_to_include)
get_directory_property(LINEA_PC_RPATH DIRECTORY ../lib DEFINITION LINEA_PC_RPATH)
configure_file(linea-purec.pc.in linea-purec.pc @ONLY)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/linea-purec.pc
        DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig COMPONENT main)

if(LINEA_TESTS)
    foreach(name scenes pages freed warnings)
        add_executable(purec-${name} ${PROJECT_SOURCE_DIR}/tests/programs/purec_${name}.c)
        target_link_libraries(purec-${name} PRIVATE linea_purec)
        target_include_directories(purec-${name} PRIVATE libc)
        target_compile_options(purec-${name} PRIVATE -fno-strict-aliasing)
    endforeach()
endif()
