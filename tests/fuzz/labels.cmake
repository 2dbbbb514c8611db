pkg_check_modules(GLIB REQUIRED IMPORTED_TARGET glib-2.0)
add_fuzzer(labels linea_label common PkgConfig::GLIB)
target_sources(fuzz-labels PRIVATE ../../client/cli/label_line.c)
