#pragma once

/* Starts the thread that stands in for the ST's interrupts. It calls `look` many times a second. */
void monitor_start(void (*look)(void));
