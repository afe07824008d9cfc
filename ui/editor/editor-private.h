/* The state of an editor, for its tools and its painter. Widgets use editor.h alone. */
#pragma once
#include "editor/editor.h"
