sources_in(library_sources .)
add_library(linea_objects OBJECT ${library_sources})

add_library(linea_shared SHARED $<TARGET_OBJECTS:linea_objects>)
target_link_libraries(linea_shared PRIVATE common)
set_target_properties(linea_shared PROPERTIES EXPORT_NAME linea VERSION ${PROJECT_VERSION}
                      SOVERSION ${PROJECT_VERSION_MAJOR})

# One object with the inner names made local, so that they cannot clash with a program's own.
# Section groups must be dissolved for that, which lld cannot do.
add_custom_command(OUTPUT linea.o COMMAND_EXPAND_LISTS
    DEPENDS linea_objects common $<TARGET_OBJECTS:linea_objects>
    COMMAND ${CMAKE_C_COMPILER} -fuse-ld=bfd -r -nostdlib -Wl,--force-group-allocation -o linea.o
            $<TARGET_OBJECTS:linea_objects> $<TARGET_FILE:common>
    COMMAND ${CMAKE_OBJCOPY} --localize-hidden linea.o)
add_library(linea_static STATIC linea.o)
set_target_properties(linea_static PROPERTIES LINKER_LANGUAGE C
                      ARCHIVE_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
set_target_properties(linea_shared linea_static PROPERTIES OUTPUT_NAME linea)

install(TARGETS linea_shared linea_static EXPORT linea COMPONENT main
        INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY include/linea ${PROJECT_SOURCE_DIR}/protocol/include/linea
        DESTINATION ${CMAKE_INSTALL_INCLUDEDIR} COMPONENT main)

include(CMakePackageConfigHelpers)
write_basic_package_version_file(linea-config-version.cmake COMPATIBILITY SameMajorVersion)
install(EXPORT linea NAMESPACE linea:: FILE linea-config.cmake
        DESTINATION ${CMAKE_INSTALL_LIBDIR}/cmake/linea COMPONENT main)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/linea-config-version.cmake
        DESTINATION ${CMAKE_INSTALL_LIBDIR}/cmake/linea COMPONENT main)

# Outside /usr the loader may not know the folder, so programs are told where it is.
if(NOT CMAKE_INSTALL_PREFIX STREQUAL /usr)
    set(LINEA_PC_RPATH [[-Wl,-rpath,${libdir} ]])
endif()
file(RELATIVE_PATH pc_to_include ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig
     ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(linea.pc.in linea.pc @ONLY)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/linea.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig
        COMPONENT main)
