/* One for each format. They append to @source, and their errors start with @path. */
#pragma once
#include "import/source.h"

typedef bool TrmReader(TrmSource *source, const char *bytes, gsize length, const char *path, GError **error);

TrmReader trm_read_solvespace, trm_read_freecad, trm_read_dxf;
