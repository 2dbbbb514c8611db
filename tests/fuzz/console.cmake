add_fuzzer(console machine)
target_sources(fuzz-console PRIVATE ../../client/console/filter.c ../../client/console/ansi.c)
