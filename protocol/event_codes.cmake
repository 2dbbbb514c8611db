# Lists the names in the kernel's header for event_codes.c. An alias, such as BTN_A for BTN_SOUTH,
# is listed too; KEY_MAX and its like are not names of anything.
find_file(INPUT_EVENT_CODES linux/input-event-codes.h REQUIRED)
foreach(group KEY ABS)
    string(REPLACE KEY "KEY|BTN" prefixes ${group})
    file(STRINGS ${INPUT_EVENT_CODES} lines REGEX "^#define[ \t]+(${prefixes})_")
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
