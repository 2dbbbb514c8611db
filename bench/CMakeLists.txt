pkg_check_modules(PEERS REQUIRED IMPORTED_TARGET pixman-1 sdl2)

add_executable(bench_draw draw.c rows.c)
target_link_libraries(bench_draw PRIVATE linea_static m)

add_executable(bench_convert convert.c convert_peers.c)
target_link_libraries(bench_convert PRIVATE conversion PkgConfig::PEERS)
