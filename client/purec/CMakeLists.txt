find_package(Threads REQUIRED)

# It carries its own liblinea, and exports only Pure C's names.
sources_in(purec_sources .)
add_library(linea_purec SHARED ${purec_sources})
target_include_directories(linea_purec PUBLIC include)
target_compile_options(linea_purec PRIVATE -fno-strict-aliasing)
target_link_libraries(linea_purec PRIVATE linea_static common Threads::Threads)
target_link_options(linea_purec PRIVATE LINKER:--exclude-libs,ALL LINKER:-Bsymbolic-functions)
set_target_properties(linea_purec PROPERTIES OUTPUT_NAME linea-purec VERSION ${PROJECT_VERSION}
                      SOVERSION ${PROJECT_VERSION_MAJOR})
install(TARGETS linea_purec COMPONENT main)

# TOS takes file names in any case.
foreach(header linea.h tos.h)
    string(TOUPPER ${header} upper_case)
    foreach(name ${header} ${upper_case})
        install(FILES include/${header} RENAME ${name}
                DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/linea-purec COMPONENT main)
    endforeach()
endforeach()

get_directory_property(pc_to_include DIRECTORY ../lib DEFINITION pc_to_include)
get_directory_property(LINEA_PC_RPATH DIRECTORY ../lib DEFINITION LINEA_PC_RPATH)
configure_file(linea-purec.pc.in linea-purec.pc @ONLY)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/linea-purec.pc
        DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig COMPONENT main)

if(LINEA_TESTS)
    add_executable(purec-scenes ${PROJECT_SOURCE_DIR}/tests/programs/purec_scenes.c)
    target_link_libraries(purec-scenes PRIVATE linea_purec)
    target_compile_options(purec-scenes PRIVATE -fno-strict-aliasing)
endif()
