# It is preloaded, and runs before a sanitizer is ready.
add_library(test_devices MODULE devices.c link.c slowness.c)
target_compile_options(test_devices PRIVATE -fno-sanitize=all -U_FORTIFY_SOURCE)
target_link_options(test_devices PRIVATE -fno-sanitize=all)
target_link_libraries(test_devices PRIVATE ${CMAKE_DL_LIBS})
