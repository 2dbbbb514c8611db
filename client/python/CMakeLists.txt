set(parts constants errors arguments colours replies events picture images installed link settings
          session drawing typesetter labels queries doorbell blocking asynchronous)
list(TRANSFORM parts REPLACE ".+" "linea/\\0.py" OUTPUT_VARIABLE part_files)
set(module ${CMAKE_CURRENT_BINARY_DIR}/linea.py)
add_custom_command(OUTPUT ${module}
    COMMAND ${CMAKE_COMMAND} -DFOLDER=${CMAKE_CURRENT_SOURCE_DIR}/linea "-DPARTS=${parts}"
            -DOUTPUT=${module} -P ${CMAKE_CURRENT_SOURCE_DIR}/join.cmake
    DEPENDS join.cmake linea/__init__.py ${part_files} VERBATIM)
add_custom_target(python_module ALL DEPENDS ${module})

# Debian's python3 looks in a folder named for its version under /usr/local, and in
# lib/python3/dist-packages under /usr. The prefix is known only when installing.
install(CODE "set(module \"${module}\")" COMPONENT main)
install(CODE [[
    set(version 3)
    if(CMAKE_INSTALL_PREFIX MATCHES "^/usr/local/*$")
        execute_process(COMMAND /usr/bin/python3 -c "import sys; print(sys.version_info.minor)"
                        OUTPUT_VARIABLE minor OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
        if(minor)
            set(version 3.${minor})
        endif()
    endif()
    set(folder "${CMAKE_INSTALL_PREFIX}/lib/python${version}/dist-packages")
    file(INSTALL "${module}" DESTINATION "${folder}")
]] COMPONENT main)
