pkg_check_modules(PEERS REQUIRED IMPORTED_TARGET pixman-1 sdl2)

add_executable(bench_draw draw.c rows.c)
target_link_libraries(bench_draw PRIVATE linea_static m)

add_executable(bench_convert convert.c convert_peers.c)
target_link_libraries(bench_convert PRIVATE conversion PkgConfig::PEERS)

pkg_check_modules(PANGO_ON_X REQUIRED IMPORTED_TARGET pangocairo cairo-xlib x11)
add_executable(bench_labels_peer labels_peer.c)
target_link_libraries(bench_labels_peer PRIVATE PkgConfig::PANGO_ON_X)
