# cli makes the program, and the folders after it add their commands' parts.
foreach(folder lib cli pty formats label calibrate console show terminal purec python view)
    add_subdirectory(${folder})
endforeach()
