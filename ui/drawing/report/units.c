/* Formulas have been compiled, so they are well formed. */
#include "drawing/report/units.h"

#include "expr/formula.h"

static const TrmUnit length = {TRM_UNIT_KNOWN, 1, 0}, angle = {TRM_UNIT_KNOWN, 0, 1}, pure = {TRM_UNIT_KNOWN},
                     bare = {TRM_UNIT_BARE}, unsaid = {TRM_UNIT_UNSAID}, unknown = {TRM_UNIT_UNKNOWN};

typedef struct {
  const TrmSketch *sketch;
  const char *at;
  int *allowance; /* of operands still to read, which bounds both depth and work where formulas name formulas */
} Reader;

static TrmUnit read_sum(Reader *reader);

static bool take(Reader *reader, char sign) {
  reader->at = trm_text_skip_space(reader->at);
  bool is_there = *reader->at == sign;
  reader->at += is_there;
  return is_there;
}

static TrmUnit added(TrmUnit a, TrmUnit b) {
  if (!a.state || !b.state)
    return unknown;
  if (a.state != TRM_UNIT_KNOWN || b.state != TRM_UNIT_KNOWN)
    return a.state == TRM_UNIT_KNOWN || b.state == TRM_UNIT_BARE ? a : b;
  return a.length == b.length && a.angle == b.angle ? a : unknown;
}

static TrmUnit multiplied(TrmUnit a, TrmUnit b, double power) {
  if (MIN(a.state, b.state) == TRM_UNIT_UNSAID && MAX(a.state, b.state) == TRM_UNIT_BARE)
    return unsaid;
  return MIN(a.state, b.state) <= TRM_UNIT_UNSAID
             ? unknown
             : (TrmUnit){MAX(a.state, b.state), a.length + power * b.length, a.angle + power * b.angle};
}

static TrmUnit unit_of_dimension(const TrmItem *item) {
  return trm_item_is_angle(item) ? angle : item->kind->value == TRM_POSITIVE_NUMBER ? pure : length;
}

/* That of a dimension whose value is just this @parameter. */
static TrmUnit unit_by_use(const TrmSketch *sketch, const TrmItem *parameter) {
  TRM_EACH (item, &sketch->items)
    if (trm_item_has_value(item) && item->kind->role != TRM_ROLE_PARAMETER &&
        g_strcmp0(item->text[TRM_VALUE], parameter->id) == 0)
      return unit_of_dimension(item);
  return unsaid;
}

static TrmUnit unit_of_item(const TrmSketch *sketch, int index, int *allowance) {
  const TrmItem *item = trm_item(sketch, index);
  const char *quantity = item->text[TRM_QUANTITY];
  if (trm_item_is_angle(item))
    return angle;
  if (item->text[TRM_FIT])
    return length;
  if (quantity)
    return g_str_equal(quantity, "length") ? length : pure;
  if (item->kind->role != TRM_ROLE_MEASURE && item->kind->role != TRM_ROLE_PARAMETER)
    return unit_of_dimension(item);
  Reader reader = {sketch, item->text[TRM_VALUE]};
  reader.allowance = allowance;
  TrmUnit unit = read_sum(&reader);
  return unit.state == TRM_UNIT_BARE ? unit_by_use(sketch, item) : unit;
}

static bool is_one_of(const char *name, const char *const *names) {
  return g_strv_contains(names, name);
}

static TrmUnit read_call(Reader *reader, const char *name) {
  TrmUnit arguments = read_sum(reader);
  while (take(reader, ','))
    arguments = added(arguments, read_sum(reader));
  take(reader, ')');
  if (is_one_of(name, (const char *[]){"x", "y", "distance", "length", "radius", "clearance", NULL}))
    return length;
  if (is_one_of(name, (const char *[]){"angle", "asin", "acos", "atan", "atan2", NULL}))
    return angle;
  if (is_one_of(name, (const char *[]){"sin", "cos", "tan", "exp", "log", NULL}))
    return pure;
  if (g_str_equal(name, "sqrt"))
    return multiplied(bare, arguments, 0.5);
  return is_one_of(name, (const char *[]){"abs", "min", "max", NULL}) ? arguments : unknown;
}

static TrmUnit read_number(Reader *reader, const char *end) {
  const char *start = trm_text_skip_space(end);
  reader->at = g_str_has_prefix(start, "°") ? start + strlen("°") : trm_id_end(start);
  g_autofree char *suffix = g_strndup(start, reader->at - start);
  return !*suffix ? bare : trm_unit_size(suffix) ? length : angle;
}

static TrmUnit read_operand(Reader *reader) {
  while (take(reader, '-') || take(reader, '+'))
    continue;
  if (--*reader->allowance < 0)
    return unknown;
  if (take(reader, '(')) {
    TrmUnit unit = read_sum(reader);
    take(reader, ')');
    return unit;
  }
  const char *start = reader->at, *number = trm_decimal_scan(start, &(TrmDecimal){0});
  if (number)
    return read_number(reader, number);
  reader->at = trm_id_end(start);
  g_autofree char *name = g_strndup(start, reader->at - start);
  if (take(reader, '('))
    return read_call(reader, name);
  int item = trm_sketch_find(reader->sketch, name);
  return item != TRM_NONE          ? unit_of_item(reader->sketch, item, reader->allowance)
         : g_str_equal(name, "pi") ? bare
                                   : unknown;
}

static TrmUnit read_power(Reader *reader) {
  TrmUnit unit = read_operand(reader);
  if (*reader->allowance < 0 || !take(reader, '^'))
    return unit;
  const char *start = reader->at;
  TrmLeaf power;
  read_power(reader);
  g_autofree char *text = g_strndup(start, reader->at - start);
  return trm_formula_constant(text, reader->sketch->unit, &power, NULL) ? multiplied(bare, unit, power.value) : unknown;
}

static TrmUnit read_product(Reader *reader) {
  TrmUnit unit = read_power(reader);
  for (bool is_times; (is_times = take(reader, '*')) || take(reader, '/');)
    unit = multiplied(unit, read_power(reader), is_times ? 1 : -1);
  return unit;
}

static TrmUnit read_sum(Reader *reader) {
  TrmUnit unit = read_product(reader);
  while (take(reader, '+') || take(reader, '-'))
    unit = added(unit, read_product(reader));
  return unit;
}

TrmUnit trm_item_unit(const TrmSketch *sketch, int item) {
  enum { MOST_OPERANDS = 500 };
  int allowance = MOST_OPERANDS;
  TrmUnit unit = unit_of_item(sketch, item, &allowance);
  return allowance < 0 ? unknown : unit;
}

TrmUnit trm_variation_unit(const TrmVariation *variation, const TrmSketch *sketch) {
  return variation->is_angle                 ? angle
         : variation->varies >= TRM_VARIES_X ? length
                                             : trm_item_unit(sketch, variation->item);
}

static void append_power(GString *text, const char *name, double power) {
  if (power == 0)
    return;
  g_string_append_printf(text, "%s%s", text->len ? "·" : "", name);
  if (power == 2 || power == 3)
    g_string_append(text, power == 2 ? "²" : "³");
  else if (power != 1)
    g_string_append_printf(text, "^%s", trm_digits_rounded(power, 3).text);
}

char *trm_unit_describe(TrmUnit unit, const TrmSketch *sketch) {
  GString *text = g_string_new(NULL);
  append_power(text, sketch->unit, unit.length);
  append_power(text, "°", unit.angle);
  return g_string_free(text, FALSE);
}
