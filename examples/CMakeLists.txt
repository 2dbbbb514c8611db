add_executable(paint paint.c)
target_link_libraries(paint PRIVATE linea_shared)

add_executable(sprites sprites.c)
target_link_libraries(sprites PRIVATE linea_purec)
