# Other folders add what their commands need. It exports its liblinea to the modules that it loads.
sources_in(program_sources . commands)
add_executable(linea ${program_sources} $<TARGET_OBJECTS:linea_objects>)
set_target_properties(linea PROPERTIES ENABLE_EXPORTS ON)
file(RELATIVE_PATH bin_to_lib ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
set_source_files_properties(modules.c PROPERTIES COMPILE_DEFINITIONS BIN_TO_LIB="${bin_to_lib}")
target_link_libraries(linea PRIVATE common ${CMAKE_DL_LIBS})

install(TARGETS linea COMPONENT main)
install(FILES linea.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions
        RENAME linea COMPONENT main)
