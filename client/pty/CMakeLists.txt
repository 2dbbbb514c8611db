sources_in(pty_sources .)
add_library(pty STATIC ${pty_sources})
target_link_libraries(pty PUBLIC common PRIVATE util)
