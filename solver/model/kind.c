#include "model/kind.h"

#include "geometry/gap.h"

const char *const trm_attribute_names[TRM_N_ATTRIBUTES] = {
    "value", "at",  "side", "sense",  "minus",  "plus",         "lower",    "upper",    "play",
    "shift", "min", "max",  "fit",    "frozen", "distribution", "cp",       "quantity", "weight",
    "label", "x",   "y",    "radius", "fixed",  "construction", "required",
};

static bool has_gaps(const TrmKind *kind) {
  return trm_kind_is_entity(kind) && trm_gap_has_formula(kind->curve);
}

static const struct {
  char letter;
  bool (*fits)(const TrmKind *kind);
  const char *noun;
} letters[] = {
    {'P', trm_kind_is_point, "POINT"}, {'L', trm_kind_is_straight, "LINE"},  {'C', trm_kind_is_round, "CIRCLE"},
    {'A', trm_kind_is_arc, "ARC"},     {'R', trm_kind_has_radius, "CIRCLE"}, {'K', trm_kind_is_curve, "CURVE"},
    {'G', has_gaps, "ENTITY"},
};

static int row_of(char letter) {
  int row = 0;
  while (letters[row].letter != letter)
    if (++row == G_N_ELEMENTS(letters))
      g_error("no signature has the letter %c", letter);
  return row;
}

const char *trm_signature_noun(char letter) {
  return letters[row_of(letter)].noun;
}

bool trm_kind_fits(const TrmKind *kind, char letter) {
  return letters[row_of(letter)].fits(kind);
}

bool trm_kind_fits_any(const TrmKind *kind, const char *choices) {
  while (*choices && !trm_kind_fits(kind, *choices))
    choices++;
  return *choices;
}
