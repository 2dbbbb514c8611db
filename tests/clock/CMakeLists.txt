if(NOT LINEA_TESTS)
    return()
endif()
find_package(Threads REQUIRED)

# It is preloaded, and runs before a sanitizer is ready.
add_library(test_clock MODULE alarms.c libc.c remote.c)
target_compile_options(test_clock PRIVATE -fno-sanitize=all -U_FORTIFY_SOURCE)
target_link_options(test_clock PRIVATE -fno-sanitize=all)
target_link_libraries(test_clock PRIVATE Threads::Threads)
