/* CXSparse, with scoped cleanup. */
#pragma once
#include "base/control.h"

#define NCOMPLEX /* or the header defines the macros I and complex */
#include <suitesparse/cs.h>

G_DEFINE_AUTOPTR_CLEANUP_FUNC(cs_di, cs_di_spfree)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(cs_dis, cs_di_sfree)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(cs_din, cs_di_nfree)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(cs_did, cs_di_dfree)

/* Factors in the form that CXSparse gives, by loops that can be stopped. NULL when they are, or when the matrix is
 * singular. @order is from cs_di_sqr, with a column order. */
cs_din *trm_sparse_lu(const cs_di *matrix, const cs_dis *order, TrmPacer *pacer);
/* Likewise for a positive definite matrix. @order is from cs_di_schol. */
cs_din *trm_sparse_cholesky(const cs_di *matrix, const cs_dis *order, TrmPacer *pacer);
