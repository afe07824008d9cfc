#include "model/fit.h"

#include <math.h>
#include <string.h>

#include "base/error.h"
#include "base/text.h"
#include "model/fit-values.h"

/* Of a size. One that only a change of unit puts past the end of a step is in that step. */
#define ON_BORDER 1e-9

typedef struct {
  const char *name;
  char letters[3]; /* in lower case */
  int grade;
  bool is_hole;
} Class;

static bool is(const Class *class, const char *letters) {
  return strcmp(class->letters, letters) == 0;
}

static bool parse(const char *name, Class *class) {
  *class = (Class){name, .is_hole = g_ascii_isupper(*name)};
  int n = 0;
  for (; n < 2 && (class->is_hole ? g_ascii_isupper(name[n]) : g_ascii_islower(name[n])); n++)
    class->letters[n] = g_ascii_tolower(name[n]);
  guint64 grade = 0;
  if (name[n] == '0' || !g_ascii_string_to_unsigned(name + n, 10, 1, 18, &grade, NULL))
    return false;
  class->grade = (int)grade;
  /* Whatever there is exists at one of these sizes. */
  const char *key = is(class, "j") ? name : class->letters;
  return is(class, "js") || !isnan(trm_fit_fundamental(key, 3)) || !isnan(trm_fit_fundamental(key, 30));
}

/* Of K to ZC, whose zones mirror those of the shafts. In the finer grades they are moved by the difference from the
 * grade before, so that P7 on h6 fits as H7 on p6 does. */
static double upper_of_hole(const Class *class, double size) {
  int grade = class->grade;
  double mirrored = -trm_fit_fundamental(class->letters, size);
  bool is_fine = grade <= (class->letters[0] <= 'n' ? 8 : 7);
  if (grade < 3 || (!is_fine && ((is(class, "k") && size > 3) || (is(class, "n") && size <= 1))))
    return NAN;
  if (size <= 3 || size > TRM_FIT_LARGE)
    return mirrored;
  if (!is_fine)
    return is(class, "n") ? 0 : mirrored;
  /* The standard's one exception. */
  if (is(class, "m") && grade == 6 && size > 250 && size <= 315)
    return -9;
  return mirrored + trm_fit_grade(grade, size) - trm_fit_grade(grade - 1, size);
}

static double lower_deviation(const Class *class, double size, double width) {
  if (is(class, "js"))
    return -width / 2;
  if (is(class, "j"))
    return trm_fit_fundamental(class->name, size) - (class->is_hole ? width : 0);
  double fundamental = trm_fit_fundamental(class->letters, size);
  if (class->letters[0] <= 'h')
    return class->is_hole ? fundamental : -fundamental - width;
  if (class->is_hole)
    return upper_of_hole(class, size) - width;
  return is(class, "k") && (class->grade < 4 || class->grade > 7) ? 0 : fundamental;
}

/* Every deviation is a whole number of twentieths of a micrometre. */
static double cleaned(double deviation) {
  return round(deviation * 20) / 20 + 0.0;
}

bool trm_fit_deviations(const char *name, double size, double deviations[2], GError **error) {
  Class class;
  if (!parse(name, &class))
    return trm_fail(
        error, "the fit “%s” is no class of ISO 286 that is known here; one is like H7 for a hole, or g6 for a shaft",
        name);
  double within = size * (1 - ON_BORDER), width = size > 0 ? trm_fit_grade(class.grade, within) : NAN;
  double lower = isnan(width) ? NAN : lower_deviation(&class, within, width);
  if (isnan(lower))
    return trm_fail(error, "the fit %s has no deviations for a size of %s mm", name, trm_digits_rounded(size, 9).text);
  deviations[0] = cleaned(lower);
  deviations[1] = cleaned(lower + width);
  return true;
}
