# Lists the names in the kernel's header for event_codes.c. An alias, such as BTN_A for BTN_SOUTH,
# is listed too; KEY_MAX and its like are not names of anything.
# The compiler is asked for the header, since a cross compiler may have an older one of its own.
set(definitions ${PROJECT_BINARY_DIR}/generated/event_codes.txt)
file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/generated)
separate_arguments(flags UNIX_COMMAND "${CMAKE_C_FLAGS}")
if(CMAKE_SYSROOT)
    list(APPEND flags --sysroot=${CMAKE_SYSROOT})
endif()
execute_process(COMMAND ${CMAKE_C_COMPILER} ${flags} -E -dD -include linux/input-event-codes.h
                        -x c /dev/null OUTPUT_FILE ${definitions} COMMAND_ERROR_IS_FATAL ANY)
foreach(group KEY ABS)
    string(REPLACE KEY "KEY|BTN" prefixes ${group})
    file(STRINGS ${definitions} lines REGEX "^#define[ \t]+(${prefixes})_")
    set(numbered "")
    set(aliases "")
    foreach(line IN LISTS lines)
        if(line MATCHES "^#define[ \t]+..._(MAX|CNT|MIN_INTERESTING)[ \t]")
            continue()
        elseif(line MATCHES "^#define[ \t]+([A-Za-z0-9_]+)[ \t]+[0-9]")
            # Last first: the name of a range, such as BTN_GAMEPAD, precedes that of its first key.
            string(PREPEND numbered "NAMED(${CMAKE_MATCH_1})\n")
        elseif(line MATCHES "^#define[ \t]+([A-Za-z0-9_]+)")
            string(APPEND aliases "NAMED(${CMAKE_MATCH_1})\n")
        endif()
    endforeach()
    string(TOLOWER ${group} name)
    file(CONFIGURE OUTPUT ${PROJECT_BINARY_DIR}/generated/${name}_codes.inc
         CONTENT "${numbered}${aliases}")
endforeach()
target_include_directories(protocol PRIVATE ${PROJECT_BINARY_DIR}/generated)
