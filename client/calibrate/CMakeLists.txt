sources_in(calibrate_sources .)
target_sources(linea PRIVATE ${calibrate_sources})
