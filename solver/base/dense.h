/* Small dense matrices, stored by rows. */
#pragma once
#include <stdbool.h>

/* Overwrites the @n by @n matrix @a, and turns the @n by @columns matrix @b into inverse(a) * b.
 * False when @a is singular. */
bool trm_dense_solve(int n, double *a, int columns, double *b);
/* Overwrites @a. */
bool trm_dense_invert(int n, double *a, double *inverse);
