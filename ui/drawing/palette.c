#include "drawing/palette.h"

const TrmPalette trm_light_palette = {
    .paper = {1, 1, 1},
    .ink = {0.14, 0.12, 0.19},
    .loose = {0.11, 0.44, 0.85},
    .dimension = {0.37, 0.36, 0.39},
    .redundant = {0.57, 0.25, 0.67},
    .conflict = {0.75, 0.11, 0.16},
    .selected = {0.90, 0.38, 0},
    .faint = {0.54, 0.54, 0.53},
    .safe = {0.18, 0.76, 0.49},
    .glyph = {0.13, 0.52, 0.56},
    .material = {0.27, 0.40, 0.58},
    .open = {0.80, 0.58, 0.04},
};
const TrmPalette trm_dark_palette = {
    .paper = {0.12, 0.12, 0.12},
    .ink = {0.93, 0.93, 0.92},
    .loose = {0.47, 0.68, 0.93},
    .dimension = {0.7, 0.7, 0.69},
    .redundant = {0.86, 0.54, 0.87},
    .conflict = {1, 0.48, 0.39},
    .selected = {1, 0.64, 0.28},
    .faint = {0.56, 0.55, 0.57},
    .safe = {0.15, 0.64, 0.41},
    .glyph = {0.36, 0.72, 0.75},
    .material = {0.68, 0.80, 1},
    .open = {0.96, 0.83, 0.18},
};
