add_fuzzer(pictures formats)
add_fuzzer(fonts formats)
