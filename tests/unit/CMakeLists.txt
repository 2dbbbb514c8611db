sources_in(drawing_sources drawing)
add_executable(test_drawing ${drawing_sources} trial.c)
target_link_libraries(test_drawing PRIVATE machine)
add_test(NAME drawing COMMAND test_drawing)

add_executable(test_convert test_convert.c trial.c)
target_link_libraries(test_convert PRIVATE conversion)
add_test(NAME convert COMMAND test_convert)

add_executable(described_device described_device.c)
target_link_libraries(described_device PRIVATE service)

if(TARGET linea-view)
    pkg_check_modules(SDL2 REQUIRED IMPORTED_TARGET sdl2)
    add_executable(test_gamepad test_gamepad.c ../../client/view/gamepad.c)
    target_link_libraries(test_gamepad PRIVATE PkgConfig::SDL2)
    add_test(NAME gamepad COMMAND test_gamepad)
    # What udev and D-Bus keep until exit is no leak of the viewer's.
    set_tests_properties(gamepad PROPERTIES ENVIRONMENT ASAN_OPTIONS=detect_leaks=0)
endif()
