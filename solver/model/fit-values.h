/* The two tables of ISO 286-1 from which every class follows. Sizes are in millimetres and above zero, values are in
 * micrometres, and NaN stands for none. */
#pragma once

/* Above the first, the standard has other rules. It ends at the second. */
enum { TRM_FIT_LARGE = 500, TRM_FIT_LARGEST = 3150 };

/* The width of the zone of IT@grade. */
double trm_fit_grade(int grade, double size);
/* How far from nominal the zone of a shaft with these letters begins: below for a to h, and above for k to zc. For j
 * and J, @name is the whole class, and the value is its lower deviation for a shaft and its upper one for a hole. */
double trm_fit_fundamental(const char *name, double size);
