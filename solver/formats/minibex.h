/* Ibex's Minibex language. */
#pragma once
#include "model/algebra.h"

bool trm_path_is_minibex(const char *path);
TrmAlgebra *trm_minibex_parse(const char *bytes, gsize length, const char *path, GError **error);
TrmAlgebra *trm_minibex_load(const char *path, GError **error);
