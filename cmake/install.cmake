# The manual and the examples. Programs and libraries are installed by their own folders.
install(FILES docs/man/linea.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1 COMPONENT main)
install(FILES docs/man/linead.8 DESTINATION ${CMAKE_INSTALL_MANDIR}/man8 COMPONENT main)
install(FILES docs/man/liblinea.3 DESTINATION ${CMAKE_INSTALL_MANDIR}/man3 COMPONENT main)
if(TARGET linea-view)
    install(FILES docs/man/linea-view.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1 COMPONENT view)
endif()
install(FILES README.md DESTINATION ${CMAKE_INSTALL_DOCDIR} COMPONENT main)
install(DIRECTORY docs examples DESTINATION ${CMAKE_INSTALL_DOCDIR} COMPONENT main
        USE_SOURCE_PERMISSIONS PATTERN man EXCLUDE PATTERN CMakeLists.txt EXCLUDE
        PATTERN __pycache__ EXCLUDE)
