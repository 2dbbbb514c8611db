pkg_check_modules(VTERM REQUIRED IMPORTED_TARGET vterm)
pkg_check_modules(TERMINAL_FONTS REQUIRED IMPORTED_TARGET fontconfig freetype2 harfbuzz)

# A module, so that `linea` itself links none of those libraries.
sources_in(terminal_sources . emulator glyphs picture)
add_library(linea-terminal MODULE ${terminal_sources} ../cli/reconnect.c)
set_target_properties(linea-terminal PROPERTIES PREFIX "")
target_link_libraries(linea-terminal PRIVATE pty common PkgConfig::VTERM PkgConfig::TERMINAL_FONTS m)
add_dependencies(linea linea-terminal)
install(TARGETS linea-terminal DESTINATION ${CMAKE_INSTALL_LIBDIR}/linea COMPONENT main)
