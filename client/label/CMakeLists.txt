pkg_check_modules(PANGO REQUIRED IMPORTED_TARGET pangocairo>=1.50 fontconfig harfbuzz)

sources_in(label_sources .)
add_library(linea_label SHARED ${label_sources})
target_include_directories(linea_label PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
target_link_libraries(linea_label PUBLIC linea_shared PRIVATE common PkgConfig::PANGO)
# GLib's types cannot be unloaded.
target_link_options(linea_label PRIVATE LINKER:-z,nodelete)
set_target_properties(linea_label PROPERTIES OUTPUT_NAME linea-label EXPORT_NAME label
                      VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
if(NOT CMAKE_INSTALL_PREFIX STREQUAL /usr)
    set_target_properties(linea_label PROPERTIES INSTALL_RPATH $ORIGIN)
endif()

# The program loads the library only when it meets a label.
target_include_directories(linea PRIVATE include)
add_dependencies(linea linea_label)

install(TARGETS linea_label EXPORT linea COMPONENT main
        INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY include/linea DESTINATION ${CMAKE_INSTALL_INCLUDEDIR} COMPONENT main)
get_directory_property(pc_to_include DIRECTORY ../lib DEFINITION pc_to_include)
configure_file(linea-label.pc.in linea-label.pc @ONLY)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/linea-label.pc
        DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig COMPONENT main)
