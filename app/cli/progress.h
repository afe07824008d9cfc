/* One line on a terminal's standard error, which says how long work is going. */
#pragma once
#include "base/control.h"

/* Does nothing unless standard error is a terminal. */
void progress_attach(TrmControl *control);
/* Takes the line off the terminal. */
void progress_clear(void);
