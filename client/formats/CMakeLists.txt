pkg_check_modules(CODECS REQUIRED IMPORTED_TARGET libpng libjpeg libtiff-4 imagequant lcms2
                  gdk-pixbuf-2.0 freetype2 zlib)

sources_in(format_sources pictures fonts)
add_library(formats STATIC ${format_sources} file.c image.c)
target_link_libraries(formats PUBLIC common PRIVATE PkgConfig::CODECS m)
set_source_files_properties(pictures/scale.c PROPERTIES COMPILE_OPTIONS -O3)

# `linea` itself links none of those libraries.
add_executable(linea-decoder decoder.c)
add_library(linea-formats MODULE module.c)
set_target_properties(linea-formats PROPERTIES PREFIX "")
foreach(part linea-decoder linea-formats)
    target_link_libraries(${part} PRIVATE formats)
    add_dependencies(linea ${part})
    install(TARGETS ${part} DESTINATION ${CMAKE_INSTALL_LIBDIR}/linea COMPONENT main)
endforeach()
target_sources(linea PRIVATE decoding.c file.c image.c load.c)
