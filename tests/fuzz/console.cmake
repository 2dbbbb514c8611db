add_fuzzer(console machine pty)
target_sources(fuzz-console PRIVATE ../../client/console/filter.c ../../client/console/ansi.c)
