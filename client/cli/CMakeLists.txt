sources_in(command_sources . ../console ../pty)
add_executable(linea ${command_sources} $<TARGET_OBJECTS:linea_objects>)
target_link_libraries(linea PRIVATE formats util)

find_program(TIC tic REQUIRED NO_CMAKE_FIND_ROOT_PATH)
set(entries ${PROJECT_BINARY_DIR}/terminfo/l/linead ${PROJECT_BINARY_DIR}/terminfo/l/linead-mono)
add_custom_command(OUTPUT ${entries} DEPENDS ../console/linead.ti
                   COMMAND ${TIC} -o ${PROJECT_BINARY_DIR}/terminfo ${CMAKE_CURRENT_SOURCE_DIR}/../console/linead.ti)
add_custom_target(terminfo_entries DEPENDS ${entries})
add_dependencies(linea terminfo_entries)

install(TARGETS linea COMPONENT main)
install(FILES ${entries} DESTINATION ${CMAKE_INSTALL_DATADIR}/terminfo/l COMPONENT main)
install(FILES linea.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions
        RENAME linea COMPONENT main)
