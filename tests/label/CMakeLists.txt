if(LINEA_CLIENTS)
    # It needs a daemon, so test_labels.py runs it.
    add_executable(test_label test_label.c)
    target_link_libraries(test_label PRIVATE linea_label)
endif()
