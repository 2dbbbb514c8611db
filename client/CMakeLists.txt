add_subdirectory(lib)
add_subdirectory(cli)
add_folders_except(lib cli)
