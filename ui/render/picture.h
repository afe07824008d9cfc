/* A scene as an SVG, PNG or PDF file, chosen by the extension. */
#pragma once
#include "render/pages.h"
#include "render/scene.h"

bool trm_picture_write(const TrmScene *scene, const char *path, GError **error);
