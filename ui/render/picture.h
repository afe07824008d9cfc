/* A scene as an SVG, PNG or PDF file, chosen by the extension. */
#pragma once
#include "render/scene.h"

bool trm_picture_can_write(const char *path);
bool trm_picture_write(const TrmScene *scene, const char *path, GError **error);
