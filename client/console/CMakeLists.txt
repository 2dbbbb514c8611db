sources_in(console_sources .)
target_sources(linea PRIVATE ${console_sources})
target_link_libraries(linea PRIVATE pty)

find_program(TIC tic REQUIRED NO_CMAKE_FIND_ROOT_PATH)
set(entries ${PROJECT_BINARY_DIR}/terminfo/l/linead ${PROJECT_BINARY_DIR}/terminfo/l/linead-mono)
add_custom_command(OUTPUT ${entries} DEPENDS linead.ti
                   COMMAND ${TIC} -o ${PROJECT_BINARY_DIR}/terminfo ${CMAKE_CURRENT_SOURCE_DIR}/linead.ti)
add_custom_target(terminfo_entries DEPENDS ${entries})
add_dependencies(linea terminfo_entries)
install(FILES ${entries} DESTINATION ${CMAKE_INSTALL_DATADIR}/terminfo/l COMPONENT main)
