#include "editor/zones.h"

#include "editor/typed.h"
#include "editor/words.h"
#include "expr/formula.h"
#include "model/band.h"

bool trm_item_has_zone(const TrmItem *item) {
  return !trm_item_has_value(item) && !item->is_predicate && item->kind->may & TRM_HAS(TRM_FROZEN) &&
         (item->fixed || !trm_kind_is_point(item->kind));
}

bool trm_item_takes_typing(const TrmItem *item) {
  return trm_item_has_value(item) || trm_item_has_zone(item);
}

/* A round zone is stated by its diameter, and play by its radius. */
static char *with_play_for_diameter(const char *text) {
  g_auto(GStrv) parts = g_regex_split_simple("^(.*?)\\s*[⌀Øø]\\s*([\\d.,]*\\d)(.*)$", text, 0, 0);
  if (g_strv_length(parts) < 4)
    return g_strdup(text);
  g_autofree char *diameter = trm_point_decimals(parts[2]);
  TrmDecimal number;
  return trm_decimal_parse(diameter, &number, NULL)
             ? g_strdup_printf("%s play %s%s", parts[1], trm_digits(number.value / 2).text, parts[3])
             : g_strdup(text);
}

static bool states_band(const TrmTyped *typed) {
  return typed->text[TRM_PLUS] || typed->text[TRM_UPPER] || typed->text[TRM_PLAY] || typed->text[TRM_FIT];
}

/* A bare amount is the tolerance that the item takes. */
static bool apply_to_constraint(TrmSketch *sketch, TrmItem *item, const char *text, GError **error) {
  g_autofree char *after_zero = g_strconcat("0 ", text, NULL);
  g_auto(TrmTyped) typed = trm_typed_split(after_zero);
  const char *amount = trm_text_skip_space(typed.value + (*typed.value == '0'));
  if (*amount && states_band(&typed))
    return trm_fail(error, "%s", trm_item_typing_hint(item));
  bool takes_play = item->kind->may & TRM_HAS(TRM_PLAY);
  if (*amount)
    typed.text[takes_play ? TRM_PLAY : TRM_PLUS] = g_strdup(amount);
  if (*amount && !takes_play)
    typed.text[TRM_MINUS] = g_strdup(amount);
  return trm_typed_apply_tolerance(&typed, sketch, item, false, error);
}

/* A coordinate that is typed as it is shown keeps all its digits. */
static bool read_coordinate(const TrmSketch *sketch, const char *text, double *coordinate, GError **error) {
  TrmLeaf typed;
  if (!trm_formula_constant(text, sketch->unit, &typed, error))
    return false;
  if (!(fabs(typed.value) < TRM_LARGEST_TYPED))
    return trm_fail(error, "%s", _("This is not a finite number of a usable size"));
  if (!g_str_equal(text, trm_digits_rounded(*coordinate, TRM_TYPED_COORDINATE_DIGITS).text))
    *coordinate = typed.value;
  return true;
}

/* The comma that parts the coordinates is the first before a space, or else the first of all. */
static const char *find_separator(const char *text) {
  const char *semicolon = strchr(text, ';'), *spaced = strstr(text, ", ");
  return semicolon ? semicolon : spaced ? spaced : strchr(text, ',');
}

static bool apply_to_point(TrmSketch *sketch, TrmItem *point, const char *text, GError **error) {
  g_autofree char *after_zero = g_strconcat("0 ", text, NULL);
  g_auto(TrmTyped) alone = trm_typed_split(after_zero);
  if (g_str_equal(alone.value, "0"))
    return trm_typed_apply_tolerance(&alone, sketch, point, false, error);
  const char *separator = find_separator(text);
  if (!separator)
    return trm_fail(error, "%s", _("A point has two coordinates, as in 10, 20"));
  g_autofree char *first = g_strndup(text, separator - text);
  g_auto(TrmTyped) x = trm_typed_split(first), y = trm_typed_split(separator + 1);
  if (states_band(&x))
    return trm_fail(error, "%s", _("One tolerance, after both coordinates, is for both"));
  TrmVec place = trm_item_place(point);
  if (!read_coordinate(sketch, x.value, &place.x, error) || !read_coordinate(sketch, y.value, &place.y, error))
    return false;
  bool moves = place.x != point->x.value || place.y != point->y.value;
  if (moves)
    trm_item_move(point, place);
  return trm_typed_apply_tolerance(&y, sketch, point, moves, error);
}

bool trm_sketch_apply_typing(TrmSketch *sketch, int index, const char *text, GError **error) {
  TrmItem *item = trm_item(sketch, index);
  if (trm_item_has_value(item)) {
    g_auto(TrmTyped) typed = trm_typed_split(text);
    return trm_typed_apply(&typed, sketch, index, error);
  }
  if (!trm_item_has_zone(item))
    return trm_fail(error, "%s", _("This takes no value and no tolerance"));
  g_autofree char *plain = with_play_for_diameter(text);
  return (trm_kind_is_point(item->kind) ? apply_to_point : apply_to_constraint)(sketch, item, plain, error);
}

const char *trm_item_typing_hint(const TrmItem *item) {
  if (item->kind->role == TRM_ROLE_MEASURE)
    return _("The limits that it must keep: 0.01 to 0.05");
  if (trm_kind_is_point(item->kind))
    return _("x, y and perhaps a tolerance: ±0.1 or play 0.05");
  if (!trm_item_has_value(item))
    return item->kind->may & TRM_HAS(TRM_PLAY) ? _("How far apart they may be: play 0.05")
                                               : _("Degrees by which it may be out: ±0.5");
  return item->kind->may & TRM_HAS(TRM_FIT) ? _("With a tolerance: 25 ±0.1, 25 H7, 24.9..25")
                                            : _("With a tolerance: 30 ±0.5, 29.5..30");
}
