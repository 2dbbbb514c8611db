#pragma once

/* Sets TERM and its like, for the programs on a console of that many colours. */
void describe_console(int colours);
