sources_in(drawing_sources drawing)
add_executable(test_drawing ${drawing_sources} trial.c)
target_link_libraries(test_drawing PRIVATE machine)
add_test(NAME drawing COMMAND test_drawing)

add_executable(test_convert test_convert.c trial.c)
target_link_libraries(test_convert PRIVATE conversion)
add_test(NAME convert COMMAND test_convert)

add_executable(described_device described_device.c)
target_link_libraries(described_device PRIVATE service)
