function(add_fuzzer name)
    add_executable(fuzz-${name} ${name}.c)
    target_link_libraries(fuzz-${name} PRIVATE ${ARGN})
    target_link_options(fuzz-${name} PRIVATE -fsanitize=fuzzer)
    add_dependencies(fuzzers fuzz-${name})
endfunction()

add_custom_target(fuzzers)
add_fuzzer(requests machine)
add_fuzzer(state machine)
add_fuzzer(replies linea_objects common)
target_sources(fuzz-requests PRIVATE request_mutator.c)

add_fuzzer(console machine pty)
target_sources(fuzz-console PRIVATE ../../client/console/filter.c ../../client/console/ansi.c)

add_fuzzer(pictures formats)
add_fuzzer(fonts formats)

pkg_check_modules(GLIB REQUIRED IMPORTED_TARGET glib-2.0)
add_fuzzer(labels linea_label common PkgConfig::GLIB)
target_sources(fuzz-labels PRIVATE ../../client/cli/label_line.c)

pkg_check_modules(TERMINAL REQUIRED IMPORTED_TARGET vterm fontconfig freetype2 harfbuzz)
set(terminal ${PROJECT_SOURCE_DIR}/client/terminal)
sources_in(terminal_parts ${terminal}/emulator ${terminal}/glyphs ${terminal}/picture)
list(REMOVE_ITEM terminal_parts ${terminal}/picture/canvas.c)
add_fuzzer(terminal linea_objects pty common PkgConfig::TERMINAL m)
target_sources(fuzz-terminal PRIVATE ${terminal_parts} ${terminal}/keys.c ${terminal}/mouse.c)
