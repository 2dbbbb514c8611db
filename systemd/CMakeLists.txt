# systemd looks under lib/ whatever CMAKE_INSTALL_LIBDIR is.
set(LINEA_UNIT_DIR lib/systemd/system CACHE STRING "Where the systemd units are installed")

install(FILES linead.socket linead.service linea-getty.service linea-terminal.service
        linea-kiosk@.service
        DESTINATION ${LINEA_UNIT_DIR} COMPONENT main)
install(FILES linead.sysusers RENAME linead.conf DESTINATION lib/sysusers.d COMPONENT main)
install(FILES 80-linead.preset DESTINATION ${LINEA_UNIT_DIR}-preset COMPONENT main)
