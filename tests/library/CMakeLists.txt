if(LINEA_CLIENTS)
    # It needs a daemon, so test_command_line.py runs it.
    add_executable(test_library test_library.c)
    target_link_libraries(test_library PRIVATE linea_shared)
endif()
