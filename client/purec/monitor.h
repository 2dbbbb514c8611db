#pragma once

/* Starts the thread that stands in for the ST's interrupts. */
void monitor_start(void);
