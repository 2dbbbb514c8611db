sources_in(show_sources .)
target_sources(linea PRIVATE ${show_sources})
set_source_files_properties(pane.c TARGET_DIRECTORY linea PROPERTIES COMPILE_OPTIONS -O3)
