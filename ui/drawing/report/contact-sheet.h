/* The solutions of a gallery side by side. */
#pragma once
#include "context/choosing.h"

/* "3 · ★ 12 · certified" */
char *trm_gallery_caption(const TrmGallery *gallery, int position);
char *trm_gallery_describe(const TrmGallery *gallery);
/* When @control stops it, the error is TRM_ERROR_STOPPED and the file is not touched. */
bool trm_contact_sheet_write(const TrmGallery *gallery, const char *path, const TrmControl *control, GError **error);
