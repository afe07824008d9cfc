/* Hyperbolic functions. Written with exp and log they would cancel, far from zero or near it. */
#pragma once
#include "interval/interval.h"

/* Each encloses the function over the part of its argument where it is defined. */
TrmInterval trm_iv_sinh(TrmInterval a);
TrmInterval trm_iv_cosh(TrmInterval a);
TrmInterval trm_iv_tanh(TrmInterval a);
TrmInterval trm_iv_asinh(TrmInterval a);
TrmInterval trm_iv_acosh(TrmInterval a);
TrmInterval trm_iv_atanh(TrmInterval a);
