pkg_check_modules(CODECS REQUIRED IMPORTED_TARGET libpng libjpeg imagequant freetype2 zlib)

sources_in(format_sources . pictures fonts)
add_library(formats STATIC ${format_sources})
target_link_libraries(formats PUBLIC common PRIVATE PkgConfig::CODECS)
target_link_libraries(linea PRIVATE formats)
