if(LINEA_CLIENTS)
    # It needs a daemon, so test_library.py runs it.
    sources_in(library_tests .)
    add_executable(test_library ${library_tests})
    target_link_libraries(test_library PRIVATE linea_shared)
endif()
