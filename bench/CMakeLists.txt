pkg_check_modules(PEERS REQUIRED IMPORTED_TARGET pixman-1 sdl2)

add_executable(bench_draw draw.c raster_rows.c shape_rows.c)
target_link_libraries(bench_draw PRIVATE linea_static m)

add_executable(bench_convert convert.c convert_peers.c)
target_link_libraries(bench_convert PRIVATE conversion PkgConfig::PEERS)

pkg_check_modules(PANGO_ON_X REQUIRED IMPORTED_TARGET pangocairo cairo-xlib x11)
add_executable(bench_labels_peer labels_peer.c)
target_link_libraries(bench_labels_peer PRIVATE PkgConfig::PANGO_ON_X)

pkg_check_modules(XLIB REQUIRED x11)
add_library(peephole MODULE peephole.c)
target_include_directories(peephole PRIVATE ${XLIB_INCLUDE_DIRS})
target_link_libraries(peephole PRIVATE ${CMAKE_DL_LIBS})
