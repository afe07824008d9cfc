/* Reading and writing whole files. */
#pragma once
#include "model/sketch.h"

#define TRM_MAX_FILE_BYTES (128 << 20)

/* The bytes, with a zero after them. */
char *trm_file_read(const char *path, gsize *length, GError **error);
/* Replaces the file in one step, so a failure leaves the old one whole. Permissions are kept, and so are
 * links: the file at their end is written, and made if it is missing. */
bool trm_file_write(const char *path, const void *bytes, gsize length, GError **error);
bool trm_paths_are_one_file(const char *path, const char *other);
/* Without regard to case. */
bool trm_path_has_extension(const char *path, const char *extension);

/* Whether it is named as the file of another program, which is opened by import/source.h and never saved to. */
bool trm_path_is_foreign(const char *path);

TrmSketch *trm_sketch_load(const char *path, GError **error);
/* Refuses, leaving any old file alone, a sketch that could not be loaded and compiled again. */
bool trm_sketch_save(const TrmSketch *sketch, const char *path, GError **error);
