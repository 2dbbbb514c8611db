# What display.py runs in the ARM guest, beside the daemon.
if(LINEA_CLIENTS)
    add_executable(test_animation animation.c)
    target_link_libraries(test_animation PRIVATE linea_shared)
endif()

add_executable(test_fill_video_memory fill_video_memory.c)
target_link_libraries(test_fill_video_memory PRIVATE service)
